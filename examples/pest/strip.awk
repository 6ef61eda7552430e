# Steady heads in a strip of aquifer that drains to a river at x = 0 and ends at a divide at x = 2000 m.
# The transmissivity changes at x = 800 m. All recharge beyond x flows past x, so T dh/dx = R (2000 - x).
function rise(from, to, t) { return v["recharge"] * (2000 * (to - from) - (to * to - from * from) / 2) / t }
function head(x) { return v["stage"] + (x < 800 ? rise(0, x, v["t_near"]) : rise(0, 800, v["t_near"]) + rise(800, x, v["t_far"])) }
{ v[$1] = $2 }
END {
  print "HEADS (m)" > "strip.out"
  n = split("200 600 1000 1400 1900", x)
  for (i = 1; i <= n; i++) printf "%6d %16.10f\n", x[i], head(x[i]) > "strip.out"
  printf "FLOW TO RIVER (m2/d) = %.10g\n", 2000 * v["recharge"] > "strip.out"
}
