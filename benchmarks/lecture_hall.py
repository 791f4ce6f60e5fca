"""Many students on one loopback server, speaking Streamlit's own protocol, while one runs a heavy experiment.

Each student has an instance of their own and types a fresh number every time, so the cache cannot answer for them.
"""

from __future__ import annotations

import argparse
import asyncio
import os
import random
import re
import time
from collections import defaultdict
from urllib.parse import urlencode

import numpy as np
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

import nols_core as nols
from nols_ui.common import links
from nols_ui.common.settings import Settings
from nols_ui.render.instances.picture import is_drawn_in_full
from nols_ui.workers.limits import MEMORY_SETTING

from .harness import Server

TOYS = [slug for slug in nols.GALLERY if is_drawn_in_full(nols.example(slug))]
PAGES = ["Step_through"] * 6 + ["g_versus_f", "Proof", "Sampling", "Ratios"]
PERIOD = 10.0


class Session:
    def __init__(self, socket: ClientConnection, page: str, query: str, name: str) -> None:
        self.socket, self.page, self.query, self.name = socket, page, query, name
        self.widgets: dict[str, str] = {}
        self.faults: list[str] = []

    async def rerun(self, values: dict[str, float]) -> float:
        """Type numbers into the boxes with these labels, and wait for the whole page."""
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = self.page, self.query
        for label, value in values.items():
            request.rerun_script.widget_states.widgets.add(id=self.widgets[label], double_value=value)
        began, names = time.perf_counter(), set()
        await self.socket.send(request.SerializeToString())
        while True:
            data = await self.socket.recv(decode=False)
            names |= set(re.findall(rb"Student \d+\.", data))
            message = ForwardMsg.FromString(data)
            element = message.delta.new_element
            if message.HasField("page_info_changed"):
                self.query = message.page_info_changed.query_string
            elif element.HasField("number_input"):
                self.widgets[element.number_input.label] = element.number_input.id
            elif element.HasField("exception"):
                self.faults.append(element.exception.message)
            elif message.HasField("script_finished"):
                if names != ({self.name.encode()} if self.name else set()):
                    self.faults.append(f"{self.name} saw {names}")
                return time.perf_counter() - began


def open_socket(site: str) -> connect:
    address = site.replace("http", "ws") + "/_stcore/stream"
    return connect(
        address, subprotocols=[Subprotocol("streamlit")], max_size=None, ping_interval=None, proxy=None, open_timeout=60
    )


async def student(site: str, number: int, until: float, waits: dict[str, list[float]]) -> list[str]:
    rng, name, page = random.Random(number), f"Student {number}.", PAGES[number % len(PAGES)]
    document = nols.to_dict(nols.example(TOYS[number // len(PAGES) % len(TOYS)])) | {"name": name}
    query = urlencode(links.to_query(nols.from_dict(document), Settings()) or {})
    await asyncio.sleep(rng.uniform(0, PERIOD))
    async with open_socket(site) as socket:
        session = Session(socket, page, query, name)
        due = time.monotonic() + PERIOD
        waits["(opening the page)"].append(await session.rerun({}))
        while due < until:
            await asyncio.sleep(due - time.monotonic())
            due += PERIOD
            label = rng.choice([label for label in session.widgets if label.startswith(("ε", "c given"))])
            waits[page].append(await session.rerun({label: rng.uniform(0.01, 0.1) if "ε" in label else rng.random()}))
    return session.faults


async def heavy_student(site: str, until: float, waits: dict[str, list[float]]) -> list[str]:
    async with open_socket(site) as socket:
        session = Session(socket, "Ratios", "view=epsilon", "")
        await session.rerun({})
        try:
            async with asyncio.timeout(until - time.monotonic()):
                for seed in range(1, 1000):
                    waits["(the heavy job)"].append(await session.rerun({"Instances": 1000, "Seed": seed}))
        except TimeoutError:
            pass
    return session.faults


async def heavy_job_alone(site: str) -> float:
    waits: dict[str, list[float]] = defaultdict(list)
    await heavy_student(site, time.monotonic() + 30, waits)
    return float(np.median(waits["(the heavy job)"]))


async def hall(server: Server, students: int, duration: float, alone: float) -> None:
    site, memory, until = server.address, [], time.monotonic() + duration + PERIOD
    waits: dict[str, list[float]] = defaultdict(list)
    everyone = asyncio.gather(
        heavy_student(site, until, waits), *(student(site, n, until, waits) for n in range(students))
    )
    async with asyncio.timeout(duration + 120):
        while not everyone.done():
            memory.append(server.usage()[1] / 2**20)
            await asyncio.sleep(1)
    faults = [fault for found in everyone.result() for fault in found]
    waits["all changes"] = [wait for page in set(PAGES) for wait in waits[page]]
    for page, times in sorted(waits.items()):
        if times:
            print(
                f"{page:20} {len(times):5} runs, median {np.median(times):.3f} s, p95 {np.percentile(times, 95):.3f} s"
            )
    overall, slowest = np.percentile(waits["all changes"], 95), max(np.percentile(waits[page], 95) for page in PAGES)
    print(f"p95 is {overall / 0.8:.2f}× the 0.8 s target, and on the slowest page {slowest:.2f}× the 1 s target.")
    if times := waits["(the heavy job)"]:
        print(f"The heavy job takes {np.median(times) / alone:.1f}× its time on an idle server.")
    print(f"Faults: {len(faults)}", *faults[:5])
    print(
        "Memory with the workers, by fifths of the run (MB):",
        *(f"{part.max():.0f}" for part in np.array_split(np.array(memory), 5)),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=100)
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--memory", metavar="MB", help="what the server is told that it has")
    args = parser.parse_args()
    if args.memory:
        os.environ[MEMORY_SETTING] = args.memory
    with Server() as server:
        alone = asyncio.run(heavy_job_alone(server.address))
    with Server() as server:
        asyncio.run(hall(server, args.students, args.seconds, alone))


if __name__ == "__main__":
    main()
