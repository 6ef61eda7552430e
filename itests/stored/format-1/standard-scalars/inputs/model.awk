{ p[$1] = $2 }
END { for (t = 0; t < 3; t++) printf "%.17g\n", p["a"] + p["b"] * t > "predictions.txt" }
