"""For a process that makes run after run: the Ray that one of them starts or joins serves the next too."""

from tsga.runtime.ray.relay import Relay

_idle: dict[tuple[str, int], Relay] | None = None  # by address and cores. None unless Ray is kept


def keep_ray() -> None:
    """From now on, until this process ends."""
    global _idle
    _idle = _idle or {}


def relay_to(address: str, cores: int) -> Relay:
    kept = _idle.pop((address, cores), None) if _idle else None
    if kept and kept.is_sound:
        return kept
    if kept:
        kept.close()
    return Relay(address, cores)


def release(relay: Relay) -> None:
    if _idle is not None and relay.is_sound and relay.purpose not in _idle:
        relay.begin_anew()
        _idle[relay.purpose] = relay
    else:
        relay.close()
