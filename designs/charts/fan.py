"""The fan's curve against the loss of the cyclones and ducts. The flow settles where they cross."""

import numpy as np
from django.utils.safestring import SafeString, mark_safe

from cyclones.result import Result
from designs.charts.plot import Curve, Marker, Plot, linear_axis
from materials.charts import BLUE, MUTED, ORANGE
from materials.units import QUANTITIES, show


def fan_chart(result: Result, units: str, width: float = 5.6, height: float = 3.2) -> SafeString:
    """Empty for a result with no fan. The size is in inches."""
    if not (fan := result.fan):
        return mark_safe("")
    flow, pressure = (QUANTITIES[kind].unit(units) for kind in ("flow", "pressure_drop"))
    flows = np.array(fan.flows_m3_s)
    x, rise = flows / flow.factor, np.divide(fan.fan_pressures_pa, pressure.factor)
    losses = "Cyclones and ducts" if fan.duct_loss_pa else "Cyclones"
    curves = [
        Curve("Fan", x, rise, BLUE, 2.4),
        Curve(losses, x, np.divide(fan.system_pressures_pa, pressure.factor), ORANGE, 1.6, (5, 2)),
    ]
    if fan.duct_loss_pa:
        ducts = fan.duct_loss_pa * (flows / fan.flow_m3_s) ** 2 / pressure.factor
        curves.append(Curve("Ducts alone", x, ducts, MUTED, 1, (1, 1.5)))
    point = f"{show(fan.flow_m3_s, 'flow', units)} at {show(fan.fan_pressure_pa, 'pressure_drop', units)}"
    plot = Plot(
        linear_axis(f"Flow ({flow.symbol})", x[-1]),
        linear_axis(f"Pressure ({pressure.symbol})", 1.1 * rise.max()),
        curves,
        Marker(f"Balance: {point}", flow.from_si(fan.flow_m3_s), pressure.from_si(fan.fan_pressure_pa)),
        width * 72,
        height * 72,
    )
    return plot.svg(f"The fan's pressure and the losses, against the flow. They balance at {point}.")
