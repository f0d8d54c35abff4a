# read.R FILE: R's read.csv with its defaults.
source("common.R")
data <- timed(1, function() read.csv(arguments[1]))
report("sums", colSums(data, na.rm = TRUE))
