"""Tables of places and distances. Each is written from one geography, and must give its covers or admit a guess."""

import json
import math
import random

import numpy as np
import pandas as pd
import pytest

import nols_core as nols
from nols_core.readers.files import read_bytes

RNG = random.Random(4)
TOWNS = ["Alder", "Birch", "Cedar", "Dale", "Elm", "Fern", "Gorse"]
PLACES = pd.DataFrame(
    {
        "name": TOWNS,
        "lat": [round(59.5 + RNG.random() / 2, 4) for _ in TOWNS],
        "lon": [round(10.2 + RNG.random(), 4) for _ in TOWNS],
        "people": [RNG.randrange(100, 900) for _ in TOWNS],
    }
)
PEOPLE = dict(zip(TOWNS, PLACES.people.tolist(), strict=True))
RADIUS = 25


def haversine(a, b):
    north, east = math.radians(a.lat - b.lat), math.radians(a.lon - b.lon)
    across = math.cos(math.radians(a.lat)) * math.cos(math.radians(b.lat))
    return 2 * 6371 * math.asin(math.sqrt(math.sin(north / 2) ** 2 + across * math.sin(east / 2) ** 2))


KM = pd.DataFrame([[haversine(a, b) for b in PLACES.itertuples()] for a in PLACES.itertuples()], TOWNS, TOWNS).round(2)
SITES, CLIENTS = TOWNS[:3], TOWNS[3:]
FLAT = PLACES.assign(x=(PLACES.lon - 10.2) * 111.2 * math.cos(math.radians(59.75)), y=(PLACES.lat - 59.5) * 111.2)
FLAT = FLAT[["name", "x", "y"]].round(2)


def near(sites=TOWNS, points=TOWNS):
    return [{j for j, point in enumerate(points) if KM.loc[site, point] <= RADIUS} for site in sites]


EVERY, SERVED = near(), near(SITES, CLIENTS)


def pairs(sites=TOWNS, points=TOWNS, titles=("from", "to", "km")):
    return pd.DataFrame([(s, p, KM.loc[s, p]) for s in sites for p in points], columns=titles)


def csv(frame, **options):
    return frame.to_csv(**{"index": False} | options)


def titled(lat, lon):
    return csv(PLACES.rename(columns={"lat": lat, "lon": lon}))


def sexagesimal(degrees, side):
    minutes, seconds = divmod(degrees * 3600, 60)
    return f"{int(minutes // 60)}°{int(minutes % 60)}'{seconds:.2f}\"{side}"


def geojson(frame, east="lon", north="lat", more=(), **keys):
    features = [
        {"type": "Feature", "properties": row, "geometry": {"type": "Point", "coordinates": [row[east], row[north]]}}
        for row in frame.to_dict("records")
    ]
    return json.dumps({"type": "FeatureCollection", "features": [*features, *more], **keys})


def read(data, name="", **options):
    return read_bytes(data.encode(), name, radius=RADIUS, **options)


def covers(reading, points=None):
    """By the order of the sites, and that of the points in the file unless they are given."""
    objective = nols.to_dict(reading.instance(rank=1))["objective"]
    order = points or list(objective["weights"])
    return [set(map(order.index, own)) for own in objective["covers"].values()]


def test_the_geography_tells_readings_apart():
    assert len({frozenset(own) for own in EVERY}) > 3 and len({frozenset(own) for own in SERVED}) > 1
    assert abs(KM.values - RADIUS).min() > 0.2


ROUTES = pairs(SITES, CLIENTS, ("site", "client", "distance"))
DEMANDS = ROUTES.assign(demand=ROUTES.client.map(PEOPLE))
NUMBERED = ROUTES.assign(site=ROUTES.site.map(TOWNS.index), client=ROUTES.client.map(TOWNS.index))
FAR = KM.where(KM < 1.2 * RADIUS, np.inf)
SHOWN = {
    **{
        f"{lat} and {lon}": (titled(lat, lon), EVERY)
        for lat, lon in [
            ("lat_dd", "lon_dd"),
            ("Latitude (°N)", "Longitude (°E)"),
            ("stop_lat", "stop_lon"),
            ("INTPTLAT", "INTPTLONG"),
            ("decimalLatitude", "decimalLongitude"),
            ("Lat.", "Lng."),
            ("geoLat", "geoLng"),
            ("LAT_WGS84", "LONG_WGS84"),
            ("coord.lat", "coord.lon"),
            ("Breitengrad", "Längengrad"),
            ("Широта", "Долгота"),
            ("纬度", "经度"),
        ]
    },
    "an index and decimal commas": (csv(PLACES, index=True, sep=";", decimal=","), EVERY),
    "minutes and seconds": (
        csv(
            PLACES.assign(lat=[sexagesimal(v, "N") for v in PLACES.lat], lon=[sexagesimal(v, "W") for v in PLACES.lon])
        ),
        EVERY,
    ),
    "one country first": (csv(PLACES.assign(land="NO")[["land", "name", "lat", "lon"]]), EVERY),
    "a distance to the capital": (csv(PLACES.assign(land="NO", km=KM.Alder.values).iloc[:, [4, 0, 1, 2, 5]]), EVERY),
    "geojson": (geojson(PLACES), EVERY),
    "projected geojson": (geojson(FLAT, "x", "y", crs={"properties": {"name": "EPSG:25832"}}), EVERY),
    "a plane": (csv(FLAT.assign(x=FLAT.x + 500, y=FLAT.y + 6600)), EVERY),
    "a matrix": (csv(KM, index=True), EVERY),
    "a matrix under its names": (csv(KM), EVERY),
    "a rounded diagonal": (csv(KM + 1e-16 * np.eye(7), index=True), EVERY),
    "a triangle": (csv(KM.where(np.tri(7, k=-1, dtype=bool)), index=True), EVERY),
    "no way as inf": (csv(FAR, index=True), EVERY),
    "no way as -1": (csv(FAR.replace(np.inf, -1), index=True), EVERY),
    "no way, and no header": (csv(FAR, header=False, sep=" "), EVERY),
    "a titled rectangle": (csv(KM.loc[SITES, CLIENTS].rename_axis("km"), index=True), SERVED),
    "every pair": (csv(pairs()), EVERY),
    "every pair but its own": (csv(pairs().query("`from` != to").sort_values("to", kind="stable")), None),
    "each pair once": (csv(pairs().query("`from` < to")), None),
    "some sites among the points": (csv(pairs(SITES).query("`from` != to")), None),
    "routes": (csv(ROUTES), SERVED),
    "routes with demand": (csv(DEMANDS, index=True), SERVED),
    "the client first": (csv(DEMANDS[["client", "demand", "site", "distance"]]), SERVED),
    "numbered routes": (csv(NUMBERED), SERVED),
    "ids and names": (csv(pd.concat([NUMBERED.add_suffix("_id"), ROUTES], axis=1).iloc[:, [0, 3, 1, 4, 5]]), SERVED),
    "routes with coordinates": (csv(ROUTES.merge(PLACES, "left", left_on="client", right_on="name")), SERVED),
    "routes with gaps": (csv(ROUTES.assign(distance=ROUTES.distance.where(ROUTES.distance <= RADIUS))), SERVED),
    "routes as records": (DEMANDS.to_json(orient="records"), SERVED),
}


@pytest.mark.parametrize("table", SHOWN)
def test_a_table_that_shows_what_it_is_reads_without_a_doubt(table):
    data, expected = SHOWN[table]
    reading = read(data)
    assert reading.warning_notes == []
    if expected is None:
        assert covers(reading, TOWNS) == near(reading.document["elements"])
    else:
        assert covers(reading) == expected


NEAR_ONCE = pairs().query("`from` < to and km < 30")
GUESSED = {
    "x and y in degrees": (titled("Y", "X"), {"format": "lon-lat"}, EVERY),
    "points as text": (
        csv(PLACES.assign(geometry=[f"POINT ({p.lon} {p.lat})" for p in PLACES.itertuples()])[["name", "geometry"]]),
        {"format": "lon-lat"},
        EVERY,
    ),
    "unknown titles for degrees": (
        csv(PLACES.iloc[:, :3].set_axis(["by", "b", "l"], axis=1)),
        {"format": "lat-lon"},
        EVERY,
    ),
    "unknown titles on a plane": (csv(FLAT.set_axis(["name", "east", "up"], axis=1)), {"format": "plane"}, EVERY),
    "bare degrees": (csv(PLACES[["lat", "lon"]], header=False), {"format": "lat-lon"}, EVERY),
    "an index before bare coordinates": (csv(FLAT[["x", "y"]], header=False, index=True), {"format": "plane"}, EVERY),
    "an untitled rectangle": (csv(KM.loc[SITES, CLIENTS], index=True), {"format": "distances"}, SERVED),
    "a narrow bare rectangle": (
        csv(KM.loc[CLIENTS, SITES], header=False),
        {"format": "distances"},
        near(CLIENTS, SITES),
    ),
    "untitled routes": (csv(ROUTES.rename(columns={"distance": "value"})), {"format": "distances"}, SERVED),
    "time and distance": (csv(ROUTES.assign(minutes=99).iloc[:, [0, 1, 3, 2]]), {"distance": "distance"}, SERVED),
    "near pairs once": (csv(NEAR_ONCE), {"format": "edgelist"}, None),
}


@pytest.mark.parametrize("table", GUESSED)
def test_a_guess_names_the_option_that_settles_it(table):
    data, option, expected = GUESSED[table]
    [(key, value)] = option.items()
    doubts = " ".join(read(data).warning_notes)
    assert f"`{key}={value!r}`" in doubts or f"`{key}=NAME`" in doubts
    settled = read(data, **option)
    assert settled.warning_notes == []
    if expected is None:
        assert covers(settled, TOWNS) == near(settled.document["elements"])
    else:
        assert covers(settled) == expected


@pytest.mark.parametrize(
    ("data", "doubt"),
    [
        (csv(PLACES.assign(area_km2=PLACES.lat)[["name", "people", "area_km2"]]), "a guess"),
        (csv(PLACES.assign(lat2=PLACES.lat, lon2=PLACES.lon)), "a guess"),
        ("6 3 2\n1 2 30\n2 3 46\n3 4 1\n", "a guess"),
        (csv(FLAT.assign(x=FLAT.x + 500, z=range(7))), "heights"),
        (csv(FAR.replace(np.inf, 0), index=True), "A 0 between two places"),
        (csv(KM.mask(np.eye(7, k=2, dtype=bool)), index=True), "the way back"),
        (geojson(PLACES, more=[{"geometry": {"type": "Polygon", "coordinates": []}}]), "Left out 1 feature"),
    ],
    ids=range(7),
)
def test_what_may_mean_something_else_is_doubted(data, doubt):
    assert doubt in " ".join(read(data).warning_notes)


def test_numbers_that_sites_and_points_share_are_not_taken_for_one_place():
    data = csv(NUMBERED.assign(client=NUMBERED.client - 3).drop(index=7))
    assert "different places" in read(data).warning_notes[0]
    assert covers(read(data)) == covers(read(data, format="pairs")) == [SERVED[0], SERVED[1] - {3}, SERVED[2]]


@pytest.mark.parametrize(
    ("data", "options", "points"),
    [
        (csv(DEMANDS), {}, CLIENTS),
        (
            csv(DEMANDS.set_axis(list("abcd"), axis=1)),
            {"element": "a", "point": "b", "distance": "c", "weight": "d"},
            CLIENTS,
        ),
        (csv(DEMANDS.set_axis(["to", "from", "km", "n"], axis=1)), {"element": "to", "weight": "n"}, CLIENTS),
        (csv(PLACES), {"weight": "people"}, TOWNS),
        (geojson(PLACES), {"weight": "people"}, TOWNS),
        (csv(KM.assign(people=PLACES.people.values), index=True), {"weight": "people"}, TOWNS),
    ],
    ids=range(6),
)
def test_named_columns_win_and_demand_weighs_the_points(data, options, points):
    reading = read(data, **options)
    assert reading.warning_notes == []
    assert reading.document["objective"]["weights"] == {town: PEOPLE[town] for town in points}
    assert covers(reading) == (EVERY if points == TOWNS else SERVED)


def test_repeated_and_missing_names_are_told_apart():
    names, states = ["Alder", "Alder", "", "Dale", "Dale", "s3", "Gorse"], ["OH", "PA", "OH", "OH", "OH", "PA", "PA"]
    reading = read(csv(PLACES.assign(name=names, state=states)))
    assert reading.document["elements"] == ["Alder (OH)", "Alder (PA)", "s3′", "Dale (1)", "Dale (2)", "s3", "Gorse"]
    assert covers(reading) == EVERY and "Renamed 5 places" in " ".join(reading.remarks)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("name,lat,lon\nAlder,59,91,10,75\nBirch,59,92,10,8\n", {}, "Line 2: has 5 cells.*decimal number"),
        ("name,lat,lon\nAlder,59.9,10.7\nBirch,,10.8\n", {}, "Line 3, lat"),
        ("site,client,km\nA,p,4\nA,q,far\nB,p,3\n", {}, "Line 3, km: 'far'"),
        ("site,client,km\nA,p,4\nA,p,5\nB,p,3\n", {}, "Line 3: two distances for the pair 'A, p'"),
        ("element,point\nA,p\nA,q\n", {}, "`distance=NAME`"),
        ("site,client,km\nA,p,\nA,q,\nB,p,\n", {}, "needs a column of distances"),
        (csv(KM, index=True), {"format": "plane"}, "two columns of numbers, but there are 7"),
        (json.dumps({"type": "FeatureCollection", "features": [3]}), {}, "no feature of the type Point"),
    ],
)
def test_a_table_that_cannot_be_read_says_where_and_why(data, options, message):
    with pytest.raises(nols.InstanceError, match=message):
        read(data, **options)


@pytest.mark.parametrize("options", [{}, {"format": "lon-lat"}, {"distance": "people"}])
def test_places_need_a_radius(options):
    with pytest.raises(nols.InstanceError, match="`radius=R`"):
        read_bytes(geojson(PLACES).encode(), **options)


@pytest.mark.parametrize("routes", [ROUTES, DEMANDS, pairs(), pairs().assign(road="E6")], ids=range(4))
def test_routes_without_a_radius_ask_for_one(routes):
    assert "`radius=R`" in " ".join(read_bytes(csv(routes).encode()).warning_notes)
    assert read_bytes(csv(routes).encode(), format="pairs").warning_notes == []
