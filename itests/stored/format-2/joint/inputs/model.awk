# Six readings and a forecast. Each is linear in the slope, the base and the cells of lnk.
FILENAME == "parameters.txt" { p[$1] = $2; next }
{ k[FNR] = $1 }
END {
  split("1 2 3 -1 0 1", along)
  for (i = 1; i <= 6; i++) printf "%.17g\n", along[i] * p["slope"] + p["base"] + k[i] > "predictions.txt"
  printf "%.17g\n", 4 * p["slope"] + p["base"] > "predictions.txt"
}
