# np.R FILE FORMULA DEGREE KERNEL: np's default bandwidth search, and its fit at the bandwidths found.
source("common.R")
suppressMessages(library(np))
options(np.messages = FALSE)
frame <- model.frame(as.formula(arguments[2]), read.csv(arguments[1]))
response <- frame[[1]]
covariates <- frame[-1]
found <- timed(1, function() {
  npregbw(xdat = covariates, ydat = response, bwmethod = "cv.ls",
          regtype = c("lc", "ll")[as.integer(arguments[3]) + 1], ckertype = arguments[4])
})
report("score", found$fval)
report("bandwidths", found$bw)
# These shortcuts save np time but change its values, so they are off only for the check.
options(np.largeh = FALSE, np.largelambda = FALSE)
report("fitted", fitted(npreg(bws = found, txdat = covariates, tydat = response)))
