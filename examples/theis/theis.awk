# The Theis drawdown at each time of drawdown.csv, for the parameters in parameters.txt.
BEGIN { FS = "[ ,]"; pi = atan2(0, -1) }

FILENAME == "parameters.txt" { p[$1] = $2; next }

FNR > 1 {
  u = distance^2 * p["storativity"] / (4 * p["transmissivity"] * $1)
  printf "%.17g\n", rate * well(u) / (4 * pi * p["transmissivity"]) > "predictions.txt"
}

function well(u,    n, sum, term) {
  if (u <= 1) {
    term = -1
    for (n = 1; n <= 20; n++) { term *= -u / n; sum += term / n }
    return sum - 0.5772156649015329 - log(u)
  }
  for (n = 100; n >= 1; n--) term = n^2 / (u + 2 * n + 1 - term)
  return u > 700 ? 0 : exp(-u) / (u + 1 - term)
}
