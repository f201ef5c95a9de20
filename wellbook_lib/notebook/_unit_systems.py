"""What each unit of an explorer becomes in field and in technical units."""

from typing import Any

from wellbook_lib.notebook._conversions import convert

# A unit that is not listed is the same in every system. A rate that is called standard, or is counted in
# thousands or millions, is of gas, and goes to the standard conditions of the cubic foot. One called actual
# is of gas too, at its own pressure.
_FIELD = {
    "MPa": "psi",
    "kPa": "psi",
    "bar": "psi",
    "Pa/m": "psi/1000 ft",
    "kPa/m": "psi/ft",
    "mm": "in",
    "m": "ft",
    "km": "mile",
    "m/s": "ft/s",
    "m/m": "ft/ft",
    "L": "gal",
    "m³": "bbl",
    "L/s": "gal/min",
    "m³/d": "bbl/d",
    "m³/h": "ft³/h",
    "m³/s": "ft³/s",
    "actual L/s": "ft³/min",
    "actual m³/d": "ft³/d",
    "standard L/s": "scf/min",
    "standard m³/s": "MMscf/d",
    "standard m³/h": "Mscf/d",
    "standard m³/d": "Mscf/d",
    "thousand m³/d": "Mscf/d",
    "million m³/d": "MMscf/d",
    "m³/m³": "scf/STB",
    "m³/thousand m³": "bbl/Mscf",
    "m³/(d MPa)": "bbl/(d psi)",
    "kg/m³": "lb/ft³",
    "kg/s": "lb/s",
    "L/mol": "ft³/lbmol",
    "mN/m": "dyn/cm",
    "°C": "°F",
    "K": "°R",  # right for a difference too
    "K/km": "°F/100 ft",
    "K/MPa": "°F/100 psi",
    "kJ/kg": "Btu/lb",
    "W/(m K)": "Btu/(h ft °F)",
}
_TECHNICAL = {
    "MPa": "kgf/cm²",
    "kPa": "kgf/cm²",
    "bar": "kgf/cm²",
    "Pa/m": "kgf/cm² per km",
    "kPa/m": "kgf/cm² per km",
    "m³/(d MPa)": "m³/d per kgf/cm²",
    "mN/m": "dyn/cm",
    "K/MPa": "K per kgf/cm²",
    "kJ/kg": "kcal/kg",
    "W/(m K)": "kcal/(m h °C)",
}


def systems() -> dict[str, dict[str, Any]]:
    """For each system and unit: the other unit's name, and a and b of its value a x + b."""

    def line(unit: str, other: str) -> tuple[str, float, float]:
        zero = convert(0, unit, other)
        return other, convert(1, unit, other) - zero, zero

    return {
        name: {unit: line(unit, other) for unit, other in table.items()}
        for name, table in (("field", _FIELD), ("technical", _TECHNICAL))
    }
