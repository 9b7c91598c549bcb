# Prints the last of the field files that it is given, with the mean of them all in its cells.
FNR == 1 { files++; place = "head"; cell = 0 }
{ last = files == ARGC - 1 }

place == "cells" && /^\)/ {
    if (files > 1 && cell != cells) exit 1
    cells = cell; place = "tail"; whole++
}
place == "cells" {
    cell++
    vector = gsub(/[()]/, "")
    for (i = 1; i <= NF; i++) {
        sum[6 * cell + i] += $i
        if (last) $i = sprintf("%.7g", sum[6 * cell + i] / files)
    }
    if (vector) $0 = "(" $0 ")"
}
place == "head" && /^internalField +nonuniform/ { place = "count" }
place == "count" && /^\(/ { place = "cells" }

last { print }
END { if (whole != ARGC - 1) exit 1 }
