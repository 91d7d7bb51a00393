"""The published heuristics, by the paper that compares them."""

LEE_RULES = ["hedd", "hwt", "wspt-max", "wspt-aver"]
FRAMINAN_RULES = ["a1", "a2", "s1", "s2", "s3", "tck1", "tck2", "fap"]
RULES = [*LEE_RULES, *FRAMINAN_RULES, "dominant-assembly"]

FRAMINAN_METAHEURISTICS = ["hts", "ais", "vls"]
ALLAHVERDI_METAHEURISTICS = ["aa-sa", "n-sa", "lz-hga", "mzy-sa", "aa-psa", "n-psa"]
METAHEURISTICS = [*FRAMINAN_METAHEURISTICS, *ALLAHVERDI_METAHEURISTICS]
