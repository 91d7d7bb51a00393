# The targets `package` (a .deb) and `package_source` (a .tar.gz).
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "kitbound authors <nobody@kitbound.invalid>"
    CACHE STRING "Who answers for the .deb")
set(CPACK_PACKAGE_DESCRIPTION
"A parallel branch and bound for two-stage assembly scheduling, with published
heuristics and just-in-time methods. This package holds the program, the C
libraries and their headers.")
set(CPACK_STRIP_FILES ON)

set(CPACK_GENERATOR DEB)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
string(REGEX REPLACE "\\.so\\.([0-9]+).*" "\\1" CPACK_DEBIAN_PACKAGE_DEPENDS "${xlsxwriter_file}")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/packaging/triggers")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/packaging/debian-policy.cmake")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME "kitbound-${PROJECT_VERSION}")
# These patterns meet whole paths, which may themselves hold a "build" or a "+".
foreach(tree SOURCE BINARY)
  string(REGEX REPLACE "[][.*+?^$()|]" "\\\\\\0" ${tree}_pattern "${PROJECT_${tree}_DIR}")
endforeach()
set(CPACK_SOURCE_IGNORE_FILES
  "^${BINARY_pattern}/" "^${SOURCE_pattern}/(build[^/]*|dist|\\.git|\\.[a-z]+_cache)/" "/__pycache__/")

include(CPack)
