# Which faults the @printed scripts keep: all, or with --set faults=[3,4] only those.
#
# The numbers are those of the errata page. Every other fault gets its repair.

KEPT = param("faults", None)

def printed(fault):  # not in the paper
    return KEPT == None or fault in ([KEPT] if type(KEPT) == "int" else KEPT)
