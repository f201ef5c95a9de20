from wellbook_lib.lab import Bench
from wellbook_lib.notebook import _panel, _site


def test_the_desks_valves_open_to_the_right_and_set_the_rig(monkeypatch):
    shown = []
    monkeypatch.setattr(_panel, "display", shown.append)
    monkeypatch.delenv(_site.BUILD_VARIABLE, raising=False)
    at_the_desk, by_hand = Bench(1), Bench(1)
    _panel.control_panel(at_the_desk)
    _, _, _, air, valve, _, buttons, *_ = shown[0].children
    air.value, valve.value = 21, 4
    assert [control.children[1].value for control in (air, valve)] == ["0.5 L/s", "10 % open"]
    buttons.children[0].click()
    by_hand.read(air_rate=0.5e-3, submergence=0.6, valve=0.1, diameter=0.03, run="1")
    assert at_the_desk.readings.sheet() == by_hand.readings.sheet()
