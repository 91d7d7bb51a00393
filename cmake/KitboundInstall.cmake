include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS kitbound_cli)
# Only on request, so that the package does not depend on MPI.
if(KITBOUND_MPI)
  install(TARGETS kitbound_mpi COMPONENT mpi EXCLUDE_FROM_ALL)
endif()
install(TARGETS kitbound kitbound_companion EXPORT kitbound
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/kitbound TYPE INCLUDE)

# Shared libraries bring their own dependencies, so the exported targets are the whole package.
set(package_directory "${CMAKE_INSTALL_LIBDIR}/cmake/kitbound")
install(EXPORT kitbound NAMESPACE kitbound:: FILE kitboundConfig.cmake
        DESTINATION "${package_directory}")
write_basic_package_version_file(kitboundConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/kitboundConfigVersion.cmake"
        DESTINATION "${package_directory}")

# Its paths are relative, because `cmake --install --prefix` and CPack choose the prefix later.
function(kitbound_install_pkg_config target description)
  string(REPLACE "_" "-" package ${target})
  file(RELATIVE_PATH includes_from_libraries
       "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  configure_file(packaging/library.pc.in ${package}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/${package}.pc"
          DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()
kitbound_install_pkg_config(kitbound "${PROJECT_DESCRIPTION}")
kitbound_install_pkg_config(kitbound_companion "Serial scheduling heuristics, without OpenMP or hwloc")

add_custom_command(OUTPUT kitbound.1
  COMMAND "${PROJECT_SOURCE_DIR}/packaging/write-manual" $<TARGET_FILE:kitbound_cli> kitbound.1
  DEPENDS kitbound_cli packaging/write-manual packaging/help-to-roff.awk packaging/completion.bash
  VERBATIM)
add_custom_target(kitbound_manual ALL DEPENDS kitbound.1)
install(FILES "${PROJECT_BINARY_DIR}/kitbound.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/completion.bash RENAME kitbound
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples reference TYPE DOC)
