# kernsmooth.R FILE BANDWIDTH: KernSmooth's binned local constant fit on 401 points.
source("common.R")
data <- na.omit(read.csv(arguments[1]))
fit <- timed(10, function() KernSmooth::locpoly(data$x, data$y, degree = 0, bandwidth = as.numeric(arguments[2])))
report("grid", fit$x)
report("fitted", fit$y)
