# fksum.R FILE fit SD | fksum.R FILE search: FKSUM's local constant fit, with a kernel of that standard deviation.
source("common.R")
suppressMessages(library(FKSUM))
data <- na.omit(read.csv(arguments[1]))
deviation <- 2 # of FKSUM's default kernel at bandwidth 1
if (arguments[2] == "fit") {
  h <- as.numeric(arguments[3]) / deviation
  fitted <- timed(3, function() fk_sum(data$x, data$y, h) / fk_sum(data$x, rep(1, nrow(data)), h))
  report("fitted", head(fitted, 1000))
} else {
  found <- timed(1, function() fk_regression(data$x, data$y, h = "cv", type = "NW"))
  report("deviation", found$h * deviation)
}
