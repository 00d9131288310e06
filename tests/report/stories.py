"""Small simulations whose slots can be worked out by hand."""

from datetime import timedelta

from dcrtx import Simulation
from dcrtx.report import Listener
from dcrtx.report.history import History
from dcrtx.report.tables import Tables

# 00:00:02 UTC is the start of a slot, and so is the end of the ground delay of 8 s.
HEAD = "version = 1\nstart = 2026-09-01T00:00:02Z\n"
REGIONS = (100, 101, 102, 110, 111, 120, 200, 201, 202, 210, 610)
EEW = 'category = "eew"\nepicentre = "四国沖"\nregions = ["Tokushima"]'
MARINE = 'category = "marine"\nentries = [{ warning = "gale", area = 4010 }]'


def tsunami(regions=REGIONS, more=""):
    """With all REGIONS it has three parts, and Kochi is in the last."""
    entries = ", ".join(f"{{ region = {region} }}" for region in regions)
    return f'category = "tsunami"\nid = "wave"\nwarning = "warning"\nentries = [{entries}]\n{more}'


def scenario(folder, *events):
    path = folder / "story.toml"
    path.write_text(HEAD + "".join(f"\n[[event]]\n{event}\n" for event in events), encoding="utf-8")
    return path


def tables(path, listener=None, seconds=None, **options):
    duration = seconds and timedelta(seconds=seconds)
    return Tables(History(Simulation(path, duration=duration, **options).run()), listener or Listener())
