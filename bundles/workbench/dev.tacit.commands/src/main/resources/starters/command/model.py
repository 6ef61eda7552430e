"""Exponential decay. Put your own model here, or name another program in study.toml."""
import csv
import math

with open("parameters.txt") as lines:
    parameters = {name: float(value) for name, value in map(str.split, lines)}
with open("observations.csv") as table:
    times = [float(row["time"]) for row in csv.DictReader(table)]
with open("predictions.txt", "w") as predictions:
    for time in times:
        print(parameters["amount"] * math.exp(-parameters["rate"] * time), file=predictions)
