# rmargint.R FILE BANDWIDTH POINTS: rmargint's additive fit at every row and at equally spaced points.
source("common.R")
options(na.action = "na.pass") # rows without a response are averaged over too
data <- read.csv(arguments[1])
points <- seq_len(as.integer(arguments[3])) / as.integer(arguments[3])
fit <- timed(1, function() {
  rmargint::margint.cl(y ~ x1 + x2, data = data, point = cbind(points, points),
                       windows = rep(as.numeric(arguments[2]), 2), type = "0")
})
report("mean", fit$mu)
report("components", fit$g.matrix)
report("predicted", fit$prediction)
