# Turns the output of `kitbound ... --help` or `kitbound methods` into manual page text.

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    sub(/^ +/, "", text)
    return "\\&" text
}

function entry(term, text) {
    print ".TP\n.B " escaped(term) "\n" escaped(text)
}

function split_entry(term_length) {
    entry(substr($0, 1, term_length), substr($0, term_length + 1))
}

table && NR == 1 { next }
table && /^[^ ]/ {
    split($0, cell, /  +/)
    entry(cell[1], cell[5] " (" cell[2] ", " cell[3] "; " cell[4] ")")
    next
}
table { sub(/ +/, ""); sub(/ +/, ": "); print ".br\n" escaped($0); next }

/^$/ { print ".PP"; next }
sub(/^Usage: /, "") { print ".B " escaped($0) "\n.PP"; next }
match($0, /^  --[a-z0-9-]+( [A-Z][^ ]*)?/) { split_entry(RLENGTH); next }
/^  [a-z][a-z-]*  +[A-Z]/ { split_entry(2 + length($1)); next }
/^ / { print ".br" }
{ print escaped($0) }
