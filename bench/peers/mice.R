# mice.R FILE COPIES OUTPUT: the default imputation of mice, stacked in OUTPUT.
source("common.R")
data <- read.csv(arguments[1], stringsAsFactors = TRUE)
imputed <- timed(1, function() {
  mice::mice(data, m = as.integer(arguments[2]), seed = 1, printFlag = FALSE)
})
write.csv(mice::complete(imputed, "long"), arguments[3], row.names = FALSE)
