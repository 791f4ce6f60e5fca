"""Reads a figure's JSON as the browser does, so that tests can check what each of its states shows."""

import json
import re
from dataclasses import dataclass
from xml.etree import ElementTree


def unpack_figure(text):
    """The parsed JSON, and the whole patch of each state. The JSON has only each state's changes from its parent."""
    spec = json.loads(text)
    patches = []
    for parent, changes in spec["states"]:
        inherited = patches[parent] if parent >= 0 else {}
        patch = inherited | changes
        patches.append({address: value for address, value in patch.items() if value is not None})
    return spec, patches


def patched_tree(html, patch):
    """The element tree that dom_patch.js makes of this HTML and patch."""
    root = ElementTree.fromstring(html)
    nodes = {node.attrib.pop("data-k"): node for node in root.iter() if "data-k" in node.attrib}
    for address, value in patch.items():
        key, attribute = address.split(".")
        if attribute == "html":
            inner = ElementTree.fromstring(f"<x>{value}</x>")
            nodes[key].text = inner.text
            nodes[key][:] = list(inner)
        elif attribute == "text":
            nodes[key].text = value
        else:
            nodes[key].set(attribute, value)
    return root


def chosen_names(instance, patch):
    """The names of the elements that a patch shows as chosen."""
    return [name for x, name in enumerate(instance.elements) if patch[f"e{x}.data-s"] in ("on", "in")]


def numbers_in(text):
    """Every number that is written in the text."""
    return [float(number.replace("−", "-")) for number in re.findall(r"−?\d+(?:\.\d+)?", text.replace(",", ""))]


@dataclass(frozen=True)
class ShownState:
    """What one state of a figure shows."""

    #: The slider's reading as text, or "" if there is no slider.
    reading: str
    #: The names of the chosen elements.
    chosen: list[str]
    sentence: str
    #: The text at the end of each bar.
    bar_labels: list[str]

    @property
    def slider(self):
        return numbers_in(self.reading)[0]

    @property
    def numbers(self):
        """The numbers in the sentence."""
        return numbers_in(self.sentence)

    @property
    def bar_totals(self):
        return numbers_in(" ".join(self.bar_labels))


def shown_states(text):
    """What each state of the figure with this JSON shows."""
    spec, patches = unpack_figure(text)
    states = []
    for patch in patches:
        root = patched_tree(spec["html"], patch)
        chips = root.iterfind(".//g[@class='chip']")
        states.append(
            ShownState(
                reading=root.findtext(".//output") or "",
                chosen=[chip[0].text for chip in chips if chip.get("data-s") in ("on", "in")],
                sentence="".join(root.find("p[@class='say']").itertext()),
                bar_labels=[row[0][-1].text for row in root.iterfind(".//div[@class='row']")],
            )
        )
    return states
