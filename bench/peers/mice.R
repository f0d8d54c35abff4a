# mice.R FILE COPIES OUTPUT: mice's default imputation of every column, with the copies stacked in OUTPUT.
source("common.R")
data <- read.csv(arguments[1], stringsAsFactors = TRUE)
imputed <- timed(1, function() {
  mice::mice(data, m = as.integer(arguments[2]), seed = 1, printFlag = FALSE)
})
write.csv(mice::complete(imputed, "long"), arguments[3], row.names = FALSE)
