"""The units of worked examples and of explorers, against Pint."""

import pint
from pytest import approx

from wellbook_lib.notebook import _unit_systems
from wellbook_lib.notebook._conversions import _KINDS, convert

REGISTRY = pint.UnitRegistry()
# A standard cubic foot is at 60 °F, and the book's standard cubic metre at 20 °C.
REGISTRY.define(f"scf = {293.15 / ((60 + 459.67) / 1.8)} * foot**3")
SPELLINGS = {
    "actual ": "", "standard ": "", "/thousand m³": "/(1e3 m³)", "/Mscf": "/(1e3 scf)", " per ": ")/(",
    "thousand": "1e3", "million": "1e6", "10³": "1e3", "10⁶": "1e6", "MMscf": "1e6 scf", "Mscf": "1e3 scf",
    "STB": "oil_barrel", "bbl": "oil_barrel", "lbmol": "(453.59237 mol)", "kcal": "kcal_it", "Btu": "Btu_it",
    "1000 ft": "(1000 ft)", "100 ft": "(100 ft)", "100 psi": "(100 psi)", "1/64 in": "inch/64", "psia": "psi",
    "°F": "degR", "°R": "degR", "°C": "K", "mD": "millidarcy",
}  # fmt: skip


def ratio(unit, other):
    def size(name):
        for ours, theirs in SPELLINGS.items():
            name = name.replace(ours, theirs)
        return REGISTRY(f"({name})")

    return (size(unit) / size(other)).m_as("")


def test_every_conversion():
    for first, *others in _KINDS:
        for unit in others:
            step = convert(1, unit, first) - convert(0, unit, first)
            assert step == approx(ratio(unit, first), rel=1e-6), unit
    assert convert(-40, "°C", "°F") == approx(-40)
    assert convert(0, "°F", "°R") == approx(459.67)
    assert convert(1, "MMscf/d", "m³/d") == approx(28316.85 * 293.15 / 288.706, rel=1e-5)


def test_the_field_and_technical_systems():
    for table in _unit_systems.systems().values():
        for unit, (other, factor, zero) in table.items():
            assert factor == approx(ratio(unit, other), rel=1e-9), unit
            assert zero == approx(32 if unit == "°C" else 0), unit
