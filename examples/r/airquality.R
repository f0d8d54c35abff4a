# Kernfill from R: a data frame with gaps and factors goes in, and fitted
# values, a mean and a filled table come out. See docs/r-and-python.md.
# Usage: Rscript airquality.R FOLDER_OF_KERNFILL_JARS

library(rJava)

jars <- Sys.glob(file.path(commandArgs(trailingOnly = TRUE)[1], "*.jar"))
if (length(jars) == 0) stop("Give the folder that holds Kernfill's jars.")
.jinit(jars, parameters = "--add-modules=jdk.incubator.vector")

kernfill <- function(name) J(paste0("org.kernfill.", name))

# .jarray keeps a vector of length one from becoming a scalar.
as_table <- function(frame) {
  builder <- kernfill("data.Table")$builder()
  for (name in names(frame)) {
    x <- frame[[name]]
    if (is.numeric(x)) {
      builder$numeric(name, .jarray(as.double(x)))
    } else if (is.ordered(x)) {
      builder$ordered(name, .jarray(as.character(x)), .jarray(levels(x)))
    } else if (is.factor(x) || is.character(x)) {
      builder$factor(name, .jarray(as.character(x)))
    } else {
      stop("Convert the column ", name, " to numbers or to a factor.")
    }
  }
  builder$build()
}

# Assigning into the columns keeps each factor's levels and their order.
fill_from <- function(frame, table) {
  for (name in names(frame)) {
    column <- table$column(name)
    values <- if (column$isNumeric()) column$numbers() else column$labels()
    frame[[name]][] <- values
  }
  frame
}

with_warnings <- function(result) {
  for (text in as.list(result$warnings())) warning(text$toString())
  result
}

air <- airquality[c("Ozone", "Solar.R", "Wind", "Temp")]
air$Month <- factor(month.name[airquality$Month], month.name[5:9])
air$Sky <- cut(air$Solar.R, c(0, 150, 250, Inf), c("dull", "fair", "bright"),
               ordered_result = TRUE)
air$Solar.R <- NULL
data <- as_table(air)

simd <- kernfill("engine.Backend")$SIMD
engine <- kernfill("engine.Engine")$builder()$backend(simd)$build()

recipe <- kernfill("estimator.KernelRegression")$of("Ozone ~ Temp + Month")
fit <- with_warnings(recipe$withDegree(1L)$withEngine(engine)$fit(data))
cat("back end:", fit$backend()$toString(), "\n")
cat("fitted:", sprintf("%.4f", fit$fitted()[4:6]), "\n")

recipe <- kernfill("estimator.KernelMean")$of("Ozone ~ Temp")
ozone <- with_warnings(recipe$withEngine(engine)$fit(data))$doublyRobust()
cat(sprintf("mean: %.4f from %.4f to %.4f\n",
            ozone$value(), ozone$lower(), ozone$upper()))

recipe <- kernfill("estimator.TableImputation")$standard()$withCopies(1L)
imputed <- with_warnings(recipe$withEngine(engine)$fit(data))
filled <- fill_from(air, imputed$copies()$get(0L))
cat("gaps:", sum(is.na(air)), "before,", sum(is.na(filled)), "after\n")
cat("filled row 5:", filled$Ozone[5], as.character(filled$Sky[5]), "\n")
