"""statsmodels_search.py FILE BANDWIDTHS: statsmodels' search on the mixed workload, and its fit at given bandwidths."""
import sys
import time

import numpy as np
from statsmodels.nonparametric.kernel_regression import KernelReg

data = np.genfromtxt(sys.argv[1], delimiter=",", skip_header=1)
data = data[~np.isnan(data[:, 0])]
model = dict(endog=data[:, 0], exog=data[:, 1:], var_type="cccuu", reg_type="lc")

start = time.perf_counter()
found = KernelReg(bw="cv_ls", **model)
print("seconds", time.perf_counter() - start)
print("score", float(np.squeeze(found.cv_loo(found.bw, found.est["lc"]))))
print("fitted", *KernelReg(bw=[float(h) for h in sys.argv[2].split(",")], **model).fit()[0].tolist())
