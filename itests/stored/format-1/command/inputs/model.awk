{ p[$1] = $2 }
END {
    while ((getline t < "data/times.txt") > 0)
        printf "%.17g\n", p["base"] + p["amount"] / (1 + p["rate"] * t) > "predictions.txt"
}
