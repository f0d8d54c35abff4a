# Shared by the R drivers. Each prints lines of "key value value ...", which the comparison reads.
arguments <- commandArgs(trailingOnly = TRUE)

report <- function(key, values) cat(key, sprintf("%.17g", as.numeric(values)), "\n")

# The least time of some runs, and the value of the last.
timed <- function(runs, job) {
  seconds <- Inf
  for (run in seq_len(runs)) {
    gc()
    start <- Sys.time()
    value <- job()
    seconds <- min(seconds, as.numeric(Sys.time() - start, units = "secs"))
  }
  report("seconds", seconds)
  value
}
