"""Seeded random shops and plants."""

from tsga.shop.generator.plain import generate
from tsga.shop.generator.works import generate_plant

__all__ = ["generate", "generate_plant"]
