"""Answers the emulator's requests for one plug-in file. A request is a method's name and its arguments."""

import gc
from typing import Any, BinaryIO, Optional

import numpy as np

from . import _calls, _mistakes, _wire, _workers
from ._copies import Copy, PluginFile, seed_global_generators
from ._forms import Declaration, whole_number
from ._inputs import AgentInput, ClusterShape, RealArray, SchemeInput
from ._node import Node


def serve(requests: BinaryIO, replies: BinaryIO, workers_folder: str) -> None:
    """Each reply is [True, result] or [False, what went wrong]."""
    host = Host(workers_folder)
    while True:
        try:
            released, method, *arguments = _wire.read(requests)
        except EOFError:
            gc.unfreeze()
            return
        try:
            host.release(released)
            _calls.begin()
            reply = [True, getattr(host, method)(*arguments)]
        except BaseException as error:
            reply = [False, _mistakes.describe(error)]
        _wire.write(replies, reply)


class Host:
    """The copies of one plug-in that live in this process, by the numbers that the emulator gave them."""

    file: PluginFile

    def __init__(self, workers_folder: str) -> None:
        self._workers_folder = workers_folder
        self._copies: dict[int, Any] = {}

    def release(self, numbers: list[int]) -> None:
        for number in numbers:
            self._copies.pop(number, None)
        if numbers:
            # A module and its functions refer to each other, and may hold large arrays.
            gc.collect()

    def load(self, path: str, source: bytes) -> None:
        self.file = PluginFile(path, source)
        if self._workers_folder:
            _workers.publish(self.file, source, self._workers_folder)

    def list_schemes(self) -> list[list[object]]:
        return [
            [scheme.name, scheme.form, scheme.joint, scheme.warm_up, scheme.sets_power, scheme.qam, scheme.symbols]
            for scheme in Copy(self.file).declared
        ]

    def count(self, number: int, name: str, argument: str, given: dict[str, Any]) -> list[object]:
        """An agent's exchanges for the given options, or its message_bytes for the given cluster."""
        copy = self._copies[number] = Copy(self.file)
        count = self.file.schemes[name].counts[argument]
        if callable(count):
            seed_global_generators(0)
            if argument == "message_bytes":
                given["serving"] = np.array(given["serving"], np.int64)
                given["options"] = _calls.Options(given["options"])
            with copy:
                count = count(_calls.Options(given) if argument == "exchanges" else ClusterShape(**given))
        return _calls.reply(whole_number(argument, count))

    def solve(self, number: int, name: str, fields: dict[str, Any]) -> list[object]:
        if number not in self._copies:
            self._copies[number] = Copy(self.file), self.file.schemes[name]
        copy, scheme = self._copies[number]
        sites, users, antennas = fields["h"].shape
        antennas //= 2
        if scheme.form == "beamformer":
            axes, shape = "w[user, bs, antenna]", (users, sites, antennas)
        else:
            axes, shape = "x[period, bs, antenna]", (len(fields["symbols"]), sites, antennas)
        seed_global_generators(fields["seed"])
        p = SchemeInput(**_typed(fields))
        with copy:
            return _calls.reply(_mistakes.checked(scheme.code(p), axes, shape, scheme.code))

    def create(
        self, number: int, name: str, now_s: float, frame_s: float, lead_s: float, cell: int, peers: list[int],
        options: dict[str, Any], seed: int,
    ) -> list[object]:
        node = Node(cell, peers, frame_s, _calls.Options(options), _generator(seed))
        node.lead_s = lead_s
        hosted = self._copies[number] = HostedAgent(Copy(self.file), node, seed)
        return hosted.call(now_s, "create", self.file.schemes[name])

    def call(self, number: int, now_s: float, event: str, *arguments: object) -> object:
        return self._copies[number].call(now_s, event, *arguments)


class HostedAgent:
    """One base station's agent, in its own copy of the file."""

    def __init__(self, copy: Copy, node: Node, seed: int) -> None:
        self._copy = copy
        self._node = node
        self._seed = seed
        self._agent: Any = None
        self._takes_symbols = False

    def call(self, now_s: float, event: str, *arguments: object) -> list[object]:
        """The result, and what the agent asked of its node."""
        self._node.now_s = now_s
        self._node._requests = []
        self._seed += 1
        seed_global_generators(self._seed)
        with self._copy:
            return _calls.reply([getattr(self, event)(*arguments), self._node._requests])

    def create(self, scheme: Declaration) -> None:
        self._takes_symbols = scheme.symbols
        self._agent = scheme.code(self._node)

    def measure(self, fields: dict[str, Any]) -> None:
        self._agent.on_measure(AgentInput(**_typed(fields)))

    def frame(self, fields: dict[str, Any]) -> Optional[RealArray]:
        p = AgentInput(**_typed(fields))
        if self._takes_symbols:
            axes, shape = "x[period, antenna]", (len(p.symbols), p.h.shape[1])
        else:
            axes, shape = "w[user, antenna]", (len(p.h), p.h.shape[1])
        return _mistakes.checked(self._agent.on_frame(p), axes, shape, self._agent.on_frame)

    def message(self, sender: int, data: bytes, sent_s: float, sent_frame: int) -> None:
        self._node.sent_s = sent_s
        self._node.sent_frame = sent_frame
        if hasattr(self._agent, "on_message"):
            self._agent.on_message(sender, data)

    def timer(self, number: int) -> None:
        tag = self._node._tags.pop(number)
        if hasattr(self._agent, "on_timer"):
            self._agent.on_timer(tag)


def _typed(fields: dict[str, Any]) -> dict[str, Any]:
    for name in fields.keys() & {"h", "measured_h", "mean"}:
        fields[name] = fields[name].view(np.complex128)
    for name in "serving", "bits":
        fields[name] = fields[name].astype(np.int64)
    fields["symbols"] = fields["symbols"].reshape(-1, 2 * len(fields["serving"])).view(np.complex128)
    fields["options"] = _calls.Options(fields["options"])
    fields["rng"] = _generator(fields.pop("seed"))
    return fields


def _generator(seed: int) -> np.random.Generator:
    return np.random.Generator(np.random.PCG64(seed % 2**64))
