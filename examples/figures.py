# mypy: disable-error-code="import"
"""Draws five figures of a paper as PDF, in the working directory. It needs pandas and Matplotlib.

    python examples/figures.py          # from a clone, with PYTHONPATH=python
    python examples/figures.py png      # another format

The runs are small, to be quick. Raise `drops` before you publish. It needs admm.py and rounds.py beside it.
"""

import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import multicell

ADMM = Path(__file__).with_name("admm.py")
FULL_POWER = {"radio.power": "full", "fallback": "slnr", "drops": 30, "frames": 2}
# With exact channels, a frame that is called feasible does meet its targets. Each frame is a placement of its own.
EXACT = {"topology": "mesh", "csi.error": 0, "csi.codec": "exact", "drops": 25, "frames": 1}
FEASIBLE = "backed_off + plan_backed_off + fallback + silent == 0"


def curves(axes: Any, table: Any, x: str, y: str, **labels: str) -> None:
    """A line for each scheme, in a band of its 95% interval if the table has one."""
    if not table[y].any():
        raise ValueError(f"there is no {y} to draw")
    for scheme, rows in table.groupby("scheme", sort=False):
        line, = axes.plot(rows[x], rows[y], marker="o", markersize=4, label=scheme)
        if f"{y}_low" in rows:
            axes.fill_between(rows[x], rows[f"{y}_low"], rows[f"{y}_high"], color=line.get_color(), alpha=0.15, lw=0)
    axes.set(**labels)


def ber_against_power() -> None:
    table = multicell.sweep(schemes=["comp", "full-ci-prob", "slnr"], set={**FULL_POWER, "frames": 5},
                            vary={"radio.max_power": [f"{dbm}dBm" for dbm in range(-30, -4, 5)]}).table
    # A handful of errors is no measurement, and none has no place on a logarithmic axis.
    curves(plt.gca(), table.query("bit_errors >= 10"), "radio.max_power_dbm", "ber", yscale="log",
           xlabel="Power limit of each base station (dBm)", ylabel="Bit error rate, uncoded QPSK")


def rate_distribution() -> None:
    users = multicell.run(schemes=["comp", "slnr", "wmmse", "wmmse-cbf"],
                          set={**FULL_POWER, "radio.max_power": "0dBm"}).users
    for scheme, rows in users.sort_values("rate").groupby("scheme"):
        plt.step(rows.rate, rows.rate.rank(method="max", pct=True), where="post", label=scheme)
    plt.gca().set(xlabel="Rate, with 0 dBm a base station (bit/s/Hz)", ylabel="Share of users with at most this rate")


def power_against_target() -> None:
    frames = multicell.sweep(schemes=["full-ci-prob", "comp", "partial-ci-prob", "cbf-prob"], set=EXACT,
                             vary={"radio.sinr": ["0dB", "5dB", "10dB", "15dB", "20dB"]}, keep=True).frames
    frames["feasible"] = frames.eval(FEASIBLE)
    # Over its own feasible frames, a scheme would look better for failing the costly ones. So take those common to all.
    common = frames[frames.groupby(["point", "drop", "frame"]).feasible.transform("all")]
    by = ["scheme", "radio.sinr_db"]
    power, share = plt.gcf().subplots(2, sharex=True, gridspec_kw={"height_ratios": [3, 1]})
    curves(power, common.groupby(by, as_index=False).power_dbm.median(), "radio.sinr_db", "power_dbm",
           ylabel="Median total power of frames\nfeasible for all (dBm)")
    curves(share, frames.groupby(by, as_index=False).feasible.mean(), "radio.sinr_db", "feasible",
           xlabel="Target SINR (dB)", ylabel="Share\nfeasible")


def convergence() -> None:
    optimum = multicell.run(schemes="cbf-prob", set=EXACT).frames.query(FEASIBLE)
    # Like ADMM, pricing starts each frame knowing nothing.
    pricing = {"warm_up.cbf-pricing": 0, "options.cbf-pricing": {"smoothing": 1, "price_limit": "none"}}
    for scheme, key in ("admm", "options.admm.rounds"), ("cbf-pricing", "options.cbf-pricing.exchanges"):
        frames = multicell.sweep(plugin=ADMM, schemes=scheme, set={**EXACT, **pricing},
                                 vary={key: [2, 4, 8, 16, 32]}, keep=True).frames
        frames = frames.merge(optimum, on=["drop", "frame"], suffixes=("", "_best"))
        # Power alone would flatter a frame that saves it by missing its targets.
        frames["solved"] = (frames.target_met == 1) & (frames.power_dbm < frames.power_dbm_best + 0.2)
        table = frames.groupby(["scheme", key], as_index=False)[["peer_bits", "solved"]].mean()
        curves(plt.gca(), table, "peer_bits", "solved", xscale="log", xlabel="Payload bits a frame, on all links",
               ylabel="Share of frames with all targets met,\nwithin 0.2 dB of the least power")


def throughput_against_delay() -> None:
    coded = {**FULL_POWER, "radio.max_power": "0dBm", "radio.mcs": "auto", "channel.rice_factor": "none", "drops": 20}
    table = multicell.sweep(schemes=["wmmse", "wmmse-pricing", "wmmse-local"], set=coded,
                            vary={"links.delay": ["0ms", "2ms", "5ms", "10ms"]}).table
    curves(plt.gca(), table, "links.delay_ms", "throughput_mean",
           xlabel="One-way delay of a link (ms)", ylabel="Mean throughput of a user (bit/s/Hz)")


if __name__ == "__main__":
    plt.rcParams.update({"axes.grid": True, "grid.alpha": 0.3, "pdf.fonttype": 42})
    for draw in ber_against_power, rate_distribution, power_against_target, convergence, throughput_against_delay:
        figure = plt.figure(figsize=(5, 3.6), constrained_layout=True)
        draw()
        figure.axes[0].legend()
        figure.savefig(draw.__name__.replace("_", "-") + "." + (sys.argv[1] if sys.argv[1:] else "pdf"))
