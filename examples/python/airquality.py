"""Kernfill from Python.

A data frame with gaps and factors goes in, and fitted values, a mean and a filled table
come out. See docs/r-and-python.md.

Usage: python3 airquality.py FOLDER_OF_KERNFILL_JARS
"""

import sys
import warnings
from pathlib import Path
from typing import Any

import jpype
import numpy as np
import pandas as pd

# Debian's package of JPype keeps this jar apart, and it must be on the class path.
DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")


def start_java(folder: Path) -> None:
    jars = sorted(folder.glob("*.jar"))
    if not jars:
        sys.exit("Give the folder that holds Kernfill's jars.")
    if jpype.__file__.startswith("/usr/lib/") and DEBIAN_JPYPE.exists():
        jars.append(DEBIAN_JPYPE)
    jpype.startJVM(
        "--add-modules=jdk.incubator.vector",
        classpath=[str(jar) for jar in jars],
        convertStrings=True,
    )


def kernfill(name: str) -> Any:
    return jpype.JClass(f"org.kernfill.{name}")


def strings(values: Any) -> Any:
    return jpype.JString[:]([None if pd.isna(x) else str(x) for x in values])


def as_table(frame: pd.DataFrame) -> Any:
    builder = kernfill("data.Table").builder()
    for name, x in frame.items():
        if pd.api.types.is_numeric_dtype(x):
            builder.numeric(name, x.to_numpy(dtype=float, na_value=np.nan))
        elif isinstance(x.dtype, pd.CategoricalDtype) and x.cat.ordered:
            builder.ordered(name, strings(x), strings(x.cat.categories))
        elif isinstance(x.dtype, pd.CategoricalDtype) or x.dtype.kind == "O":
            builder.factor(name, strings(x))
        else:
            raise TypeError(f"Convert the column {name} to numbers or to a category.")
    return builder.build()


def fill_from(frame: pd.DataFrame, table: Any) -> pd.DataFrame:
    """Returns a copy of the frame with the table's values, and with its own categories."""
    filled = frame.copy()
    for name, x in frame.items():
        column = table.column(name)
        if column.isNumeric():
            filled[name] = np.array(column.numbers())
        else:
            by_label = {str(level): level for level in x.dropna().unique()}
            values = [by_label.get(label) for label in column.labels()]
            filled[name] = pd.Series(values, index=x.index, dtype=x.dtype)
    return filled


def with_warnings(result: Any) -> Any:
    for text in result.warnings():
        warnings.warn(text, stacklevel=2)
    return result


def air_quality() -> pd.DataFrame:
    air = pd.read_csv(Path(__file__).resolve().parents[1] / "airquality.csv")
    months = {5: "May", 6: "June", 7: "July", 8: "August", 9: "September"}
    air["Month"] = air["Month"].map(months).astype("category")
    air["Sky"] = pd.cut(air["Solar.R"], [0, 150, 250, np.inf], labels=["dull", "fair", "bright"])
    return air[["Ozone", "Wind", "Temp", "Month", "Sky"]]


def main(folder: Path) -> None:
    start_java(folder)
    air = air_quality()
    data = as_table(air)
    simd = kernfill("engine.Backend").SIMD
    engine = kernfill("engine.Engine").builder().backend(simd).build()

    recipe = kernfill("estimator.KernelRegression").of("Ozone ~ Temp + Month")
    fit = with_warnings(recipe.withDegree(1).withEngine(engine).fit(data))
    print("back end:", fit.backend())
    print("fitted:", *(f"{value:.4f}" for value in np.array(fit.fitted())[3:6]))

    recipe = kernfill("estimator.KernelMean").of("Ozone ~ Temp")
    ozone = with_warnings(recipe.withEngine(engine).fit(data)).doublyRobust()
    print(f"mean: {ozone.value():.4f} from {ozone.lower():.4f} to {ozone.upper():.4f}")

    recipe = kernfill("estimator.TableImputation").standard().withCopies(1)
    imputed = with_warnings(recipe.withEngine(engine).fit(data))
    filled = fill_from(air, imputed.copies().get(0))
    print("gaps:", air.isna().sum().sum(), "before,", filled.isna().sum().sum(), "after")
    print(f"filled row 5: {filled['Ozone'][4]:g} {filled['Sky'][4]}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
