import os

import numpy as np

T = dict(
    ten=3,
    tenr=6,
    sur=0.0,
    left=1,
    oten=5,
    otenr=10,
    noasp=0,
    eq=0,
    window=1500,
    wpat=2000,
    pat0=2000,
    mshare=0.7,
    sharp=2,
    pat1=100,
    temp=0.003,
    x15=0,
    crit=1,
    ftries=60,
    kind=-1,
    target=1.0,
    near=0.015,
    pat2=600,
    effort=1e8,
    pool=4,
    cycle=70,
    dist=0.5,
    cross=0,
    fresh_hot=0.3,
    fresh_cold=0.02,
    alpha=0.2,
    peer=0.3,
    rebalance=1,
    solo=0.0,
    migrate=1,
)
for pair in os.environ.get("TUNE", "").split():
    k, v = pair.split("=")
    assert k in T, k
    T[k] = float(v)
STATS = np.zeros((6, 3), np.int64)


def vector():
    return np.array(list(T.values()), np.float64)
