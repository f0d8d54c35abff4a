# ranger.R FILE FORMULA THREADS: ranger's default forest on the observed rows, and its out-of-bag mean squared error.
source("common.R")
suppressMessages(library(ranger))
frame <- model.frame(as.formula(arguments[2]), read.csv(arguments[1]))
forest <- timed(1, function() {
  ranger(x = frame[-1], y = frame[[1]], num.threads = as.integer(arguments[3]), seed = 1, verbose = FALSE)
})
report("error", forest$prediction.error)
