"""The mill's equipment. Every figure is invented, and the lifetimes are the simulation's truth."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Part:
    name: str
    mean_life_days: float
    shape: float
    cost: float  # of renewing it as planned
    hours: float
    failure_cost: float
    downtime_hours: float | None
    causes: tuple[str, ...]
    on_failure: str = "replace"
    ages_by: str = "days"  # by a meter, the mean life is in days of use


@dataclass(frozen=True)
class Job:
    """The same package, at each of several places."""

    prefix: str
    name: str  # {} stands for the place
    parts: tuple[str, ...]
    places: tuple[str, ...] = ("",)
    on_record: bool = True  # otherwise newly listed, with no history


@dataclass(frozen=True)
class Machine:
    code: str
    name: str
    loss_per_hour: float
    days_between_stops: float
    stop_cv: float
    stop_hours: float
    stop_causes: tuple[str, ...]
    jobs: tuple[Job, ...]
    hours_a_day: float | None = None  # on its meter, while it is in use
    idle: tuple[float, float] = (0, 0)  # after how many days of use it stood still, and for how many days


PARTS = {
    "doctor-blade": Part("Doctor blade", 210, 3.2, 380, 0.5, 520, 0.75, ("Edge worn", "Blade chipped")),
    "press-felt": Part("Press felt", 330, 4.5, 11_000, 3, 12_500, 6, ("Felt plugged", "Seam opened")),
    "forming-wire": Part("Forming fabric", 420, 4, 16_000, 5, 18_000, 9, ("Fabric worn", "Edge crack")),
    "roll-bearing": Part("Roll bearing", 1100, 2.4, 1400, 1.5, 2900, 5, ("Spalling", "Water in the grease")),
    "steam-joint": Part("Rotary steam joint", 700, 2.8, 850, 1, 1300, 2.5, ("Carbon ring worn", "Steam leak")),
    "siphon": Part("Condensate siphon", 1000, 2.2, 600, 0.5, 1500, 4, ("Erosion", "Pipe broken")),
    "seal": Part("Mechanical seal", 620, 2.1, 750, 1, 1100, 2.5, ("Faces worn", "Ran dry", "Flush blocked")),
    "pump-bearing": Part("Pump bearing", 1300, 1.9, 350, 0.5, 900, 3, ("Misalignment", "Lack of grease")),
    "rope": Part("Threading rope", 260, 3, 300, 0.75, 350, 1, ("Rope frayed", "Splice parted")),
    "slitter": Part("Slitter knife", 240, 3.5, 260, 0.25, 330, 0.75, ("Knife blunt", "Edge nicked")),
    "belt": Part("Drive belt set", 540, 3, 420, 0.75, 500, 1.5, ("Belt cracked", "Belt slipping")),
    "plates": Part("Refiner plates", 300, 3.8, 4200, 2.5, 5200, 5, ("Bars worn", "Tramp metal")),
    "chipper-knife": Part("Chipper knife set", 120, 3.4, 900, 1.5, 1500, 4, ("Knives blunt", "Stone damage")),
    "chain": Part("Conveyor chain", 800, 2.6, 3400, 4, 4800, 12, ("Link worn", "Chain stretched")),
    "packing": Part("Sootblower packing", 480, 2.3, 450, 1, 700, 1.5, ("Steam leak", "Lance scored")),
    "fuel-nozzle": Part("Fuel nozzle", 900, 2.7, 2600, 2, 3900, 10, ("Coking", "Tip eroded")),
    "guide": Part("Guide actuator", 450, 2.6, 400, 2, 1300, 0, ("Palm worn", "Actuator stuck")),
    "filter": Part("Filter element", 380, 4, 700, 1, 800, 6, ("Filter blocked", "Element collapsed")),
    "sensor": Part("Transmitter", 650, 0.9, 900, 0.5, 950, 0.5, ("Signal lost", "Moisture", "Drift")),
    "gearbox": Part("Gearbox", 4200, 2.5, 14_000, 14, 26_000, 24, ("Tooth pitting",)),
    "roll-cover": Part("Roll cover", 1100, 4, 21_000, 7, 27_000, 18, ("Cover cracked", "Cover worn")),
    "shower": Part("Shower pipe", 330, 2.2, 950, 1.25, 150, 0.5, ("Nozzles plugged",), "repair"),
    "hose": Part("Hydraulic hoses", 700, 2.6, 1600, 2, 300, 1.5, ("Hose leaking", "Chafed"), "repair"),
    "refractory": Part("Refractory", 800, 2.8, 9000, 10, 1800, 5, ("Spalling", "Hot spot"), "repair"),
    "trip": Part("Trip switch", 1400, 1.3, 240, 0.5, 45, None, ("Found stuck",), "hidden"),
    "relief-valve": Part("Relief valve", 1900, 1.8, 1100, 2, 160, None, ("Found seized",), "hidden"),
    "bucket-teeth": Part("Bucket teeth", 150, 3, 600, 1, 900, 3, ("Tooth worn", "Tooth lost"), ages_by="hours"),
    "tyre": Part("Loader tyre", 520, 3.5, 3100, 1.5, 3600, 7, ("Tread worn", "Sidewall cut"), ages_by="hours"),
}

# Types with an estimate, which is given as a multiple of the true mean life.
# It is blended with what history there is. The shower's supplier promises too much.
ESTIMATED = {
    "press-felt": 1,
    "forming-wire": 1,
    "roll-cover": 1,
    "siphon": 1,
    "shower": 3.5,
    "fuel-nozzle": 1,
    "refractory": 1,
    "trip": 1,
    "relief-valve": 1,
}

# What limits the work in a stop. Trades, set-ups and legal intervals go by a unit's code and a job's prefix.
IN_STOCK = {"press-felt": 1, "forming-wire": 1, "doctor-blade": 12, "roll-bearing": 6, "seal": 8, "plates": 2}
TRADES = {
    "PM-1": {
        "mechanical": ("BRG", "STJ", "PMP", "BLT", "HYD", "COV", "GBX", "SHW", "GDE"),
        "clothing": ("DOC", "FLT", "WIR", "ROP"),
        "electrical": ("TRP", "SEN"),
    }
}
SETUPS = {("BLR-1", "scaffold"): ("Scaffold at the boiler wall", 900, ("SOO",))}
LEGAL_DAYS = {("PM-1", "TRP"): 182, ("BLR-1", "PSV"): 365, ("WND-1", "TRP"): 182}
INSPECTION = {  # it renews nothing, and its time is nearly up
    "unit": "PM-1",
    "package": "INS-01",
    "name": "Statutory inspection of the reel crane",
    "cost": 650,
    "hours": 1.5,
    "trade": "electrical",
    "legal_interval_days": 365,
}
TIES = (
    ("PM-1", "COV-02", "needs", "DOC-02"),
    ("PM-1", "FLT-01", "excludes", "BRG-03"),
    ("BLR-1", "PMP-01", "excludes", "PMP-02"),
)

_GROUPS = tuple(f"dryer group {number}" for number in range(1, 7))
_PRESSES = ("first press", "second press", "third press")
_PUMP = ("seal", "pump-bearing")

MACHINES = (
    Machine(
        "PM-1",
        "Paper machine 1",
        9500,
        28,
        0.8,
        6,
        ("Grade change", "No pulp", "Wash-up", "Power dip", "Order gap"),
        (
            Job(
                "DOC",
                "Change doctor blade, {}",
                ("doctor-blade",),
                ("breast roll", "centre roll", *_GROUPS, "calender", "reel drum"),
            ),
            Job("FLT", "Change felt, {}", ("press-felt",), _PRESSES),
            Job("WIR", "Change forming fabric, {}", ("forming-wire",), ("top wire", "bottom wire")),
            Job(
                "BRG",
                "Renew roll bearings, {}",
                ("roll-bearing",),
                ("couch roll", "wire turning roll", *_PRESSES, *_GROUPS, "size press"),
            ),
            Job("STJ", "Overhaul steam joint, {}", ("steam-joint", "siphon"), _GROUPS),
            Job(
                "PMP",
                "Overhaul {} pump",
                _PUMP,
                ("fan", "couch pit", "white water", "broke", "vacuum seal water", "starch", "condensate"),
            ),
            Job("ROP", "Replace threading rope, {}", ("rope",), ("pre-dryers", "after-dryers", "reel")),
            Job(
                "BLT",
                "Replace drive belts, {}",
                ("belt",),
                ("hood exhaust fan", "hood supply fan", "vacuum pump", "broke agitator"),
            ),
            Job("SHW", "Rebuild shower, {}", ("shower",), ("wire section", *_PRESSES)),
            Job("HYD", "Renew hydraulic hoses, {}", ("hose",), ("press loading", "calender", "reel arms")),
            Job("TRP", "Test and service {}", ("trip",), ("nip guard trip", "lube oil trip", "hood fire damper")),
            Job("SEN", "Replace {} transmitter", ("sensor",), ("headbox level", "consistency", "steam pressure")),
            Job("COV", "Exchange roll, {}", ("roll-cover",), ("suction press", "centre press", "size press")),
            Job("GDE", "Overhaul guide actuator, {}", ("guide",), _PRESSES),
            Job("GBX", "Exchange gearbox, {}", ("gearbox",), ("wire drive", "press drive"), on_record=False),
        ),
    ),
    Machine(
        "WND-1",
        "Winder",
        3800,
        14,
        0,
        3,
        ("Weekend shift gap",),
        (
            Job("SLT", "Change slitter knife, {}", ("slitter",), tuple(f"position {n}" for n in range(1, 6))),
            Job("BRG", "Renew roll bearings, {}", ("roll-bearing",), ("front drum", "rear drum", "rider roll")),
            Job("HYD", "Renew hydraulic hoses, {}", ("hose",), ("roll ejector",)),
            Job("TRP", "Test and service {}", ("trip",), ("light curtain",)),
        ),
    ),
    Machine(
        "STK-1",
        "Stock preparation",
        6200,
        18,
        1,
        6,
        ("Chests full", "Paper machine down", "No chips"),
        (
            Job("REF", "Change plates, {}", ("plates",), ("refiner 1", "refiner 2", "broke deflaker")),
            Job("PMP", "Overhaul {} pump", _PUMP, ("pulper", "machine chest", "cleaner feed", "reject")),
            Job("BLT", "Replace drive belts, {}", ("belt",), ("pressure screen", "blend chest agitator")),
            Job("SEN", "Replace {} transmitter", ("sensor",), ("chest level", "stock flow")),
        ),
    ),
    Machine(
        "BLR-1",
        "Bark boiler",
        7000,
        45,
        1,
        16,
        ("Low steam demand", "Wet fuel", "Grid trip"),
        (
            Job("SOO", "Repack sootblower, {}", ("packing",), ("superheater", "economiser", "air heater")),
            Job("PMP", "Overhaul {} pump", _PUMP, ("feedwater A", "feedwater B")),
            Job("CHN", "Replace chain, {}", ("chain",), ("fuel feeder", "ash conveyor")),
            Job("RFR", "Reline {}", ("refractory",), ("furnace throat",)),
            Job("PSV", "Bench-test {}", ("relief-valve",), ("drum relief valve", "superheater relief valve")),
        ),
    ),
    Machine(
        "GT-1",
        "Gas turbine",
        2600,
        30,
        1.4,
        10,
        ("Cheap grid power", "Gas curtailed"),
        (
            Job("NOZ", "Exchange fuel nozzles, {}", ("fuel-nozzle",), tuple(f"can {n}" for n in range(1, 5))),
            Job("FIL", "Change {} filter", ("filter",), ("air intake", "lube oil", "fuel gas")),
            Job("TRP", "Test and service {}", ("trip",), ("overspeed trip",)),
            Job("SEN", "Replace {} transmitter", ("sensor",), ("exhaust temperature",)),
        ),
    ),
    Machine(
        "WY-1",
        "Woodyard",
        1900,
        16,
        0.5,
        5,
        ("Chip silo full", "No logs"),
        (
            Job("KNF", "Change knives, {}", ("chipper-knife",), ("chipper", "rechipper")),
            Job("CHN", "Replace chain, {}", ("chain",), ("log deck", "bark conveyor")),
            Job("BLT", "Replace drive belts, {}", ("belt",), ("chip screen", "bark hog")),
            Job("GBX", "Exchange gearbox, {}", ("gearbox",), ("debarking drum",), on_record=False),
        ),
    ),
    Machine(
        "LDR-1",
        "Bark loader",
        900,
        20,
        0.7,
        4,
        ("No driver", "Bark bin full"),
        (
            Job("TTH", "Change bucket teeth, {}", ("bucket-teeth",), ("left half", "right half")),
            Job("TYR", "Change tyre, {}", ("tyre",), ("front left", "front right", "rear left", "rear right")),
        ),
        hours_a_day=11,
        idle=(1480, 183),
    ),
)
