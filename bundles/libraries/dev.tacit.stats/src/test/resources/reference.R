# Writes reference.txt, the figures that ReferenceTest expects: Rscript reference.R > reference.txt
# Needs the R packages loo and posterior. The test makes the same inputs from the same generator.
state <- 1
uniforms <- function(n) vapply(seq_len(n), function(i) (state <<- (48271 * state) %% 2147483647) / 2147483647, 0)
normals <- function(n) qnorm(uniforms(n))
show <- function(...) cat(vapply(list(...), function(x) paste(format(x, digits = 15), collapse = " "), ""), fill = 1000)
cat("# loo", format(packageVersion("loo")), "and posterior", format(packageVersion("posterior")), fill = 1000)

cat("# weights: draws, a and b of the log weight a z + b z^2; k, the smoothed mean of z, the largest smoothed weight\n")
for (case in list(c(30, 1, 0), c(100, 0.5, 0.1), c(1000, 0, -0.2), c(1000, 0.3, 0.25), c(4001, 2.5, 0), c(10000, 0, 0.6))) {
  state <- 1
  z <- normals(case[1])
  fit <- suppressWarnings(loo::psis(case[2] * z + case[3] * z^2, r_eff = 1))
  w <- weights(fit, log = FALSE)
  show("weights", case[1], case[2], case[3], loo::pareto_k_values(fit), sum(w * z), max(w))
}

cat("# chains: chains, length, autocorrelation, shift and scale of the first chain, steps to a unit (0 for no rounding);\n")
cat("# R-hat, bulk and tail effective sample size, Monte Carlo error of the mean, sd, 5% quantile\n")
for (case in list(c(4, 1000, 0, 0, 1, 0), c(4, 501, 0.9, 0, 1, 0), c(1, 2000, 0.5, 0, 1, 0), c(4, 1000, -0.7, 0, 1, 0),
                  c(4, 1000, 0.3, 2, 1, 0), c(4, 1000, 0.3, 0, 4, 0), c(3, 3000, 0.997, 0, 1, 0), c(16, 60, 0.6, 0, 1, 2),
                  c(2, 13, 0.2, 0, 1, 0))) {
  state <- 1
  x <- sapply(seq_len(case[1]), function(chain) as.numeric(stats::filter(normals(case[2]), case[3], "recursive")))
  x[, 1] <- case[4] + case[5] * x[, 1]
  if (case[6] > 0) x <- floor(x * case[6]) / case[6]
  suppressWarnings(show("chains", case[1], case[2], case[3], case[4], case[5], case[6], posterior::rhat(x),
    posterior::ess_bulk(x), posterior::ess_tail(x), posterior::mcse_mean(x), sd(x), quantile(x, 0.05)))
}
