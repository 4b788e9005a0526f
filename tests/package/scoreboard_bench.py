"""cocotb tests for test_scoreboard.py, on the core in the folder `core`."""

import random

import cocotb
from cocotb.clock import Clock
from cocotb.handle import Force
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamBus, AxiStreamMonitor, AxiStreamSink, AxiStreamSource

from chasegen import Codec
from chasegen.cocotb import Scoreboard


def attach(kind, dut, prefix):
    end = kind(AxiStreamBus.from_prefix(dut, prefix), dut.aclk, dut.aresetn, False)
    end.log.setLevel("ERROR")
    return end


async def reset(dut):
    dut.aresetn.value = 0
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1


async def start(dut):
    source = attach(AxiStreamSource, dut, "s_axis")
    sink = attach(AxiStreamSink, dut, "m_axis")
    scoreboard = Scoreboard(Codec.from_file("core"), source, sink)
    Clock(dut.aclk, 10, unit="ns").start(start_high=False)
    await reset(dut)
    return source, sink, scoreboard


@cocotb.test()
async def faults_and_resets(dut):
    source, sink, scoreboard = await start(dut)
    await scoreboard.send_directed(20)
    await scoreboard.finish()
    assert scoreboard.frames == 20

    for end in source, sink:
        end.set_pause_generator(iter(lambda: random.random() < 0.3, None))
    await scoreboard.send_directed(2, seed=2)
    await ClockCycles(dut.aclk, 12)
    source.clear()
    await reset(dut)
    before = scoreboard.frames

    ends = (attach(AxiStreamMonitor, dut, prefix) for prefix in ["s_axis", "m_axis"])
    watcher = Scoreboard(Codec.from_file("core"), *ends)
    # In most cores this frame ends early.
    await source.send(bytes(source.byte_lanes))
    await scoreboard.send_directed(10, seed=3)
    await scoreboard.finish()
    await watcher.finish()
    assert scoreboard.frames - before == watcher.frames == 11
    assert len(scoreboard.statuses) >= (3 if hasattr(dut, "m_axis_tuser") else 0)


@cocotb.test()
async def nothing(dut):
    *_, scoreboard = await start(dut)
    await scoreboard.finish()


@cocotb.test()
async def an_extra_beat(dut):
    *_, scoreboard = await start(dut)
    await scoreboard.send_directed(1)
    await scoreboard.finish()
    dut.m_axis_tvalid.value = Force(1)
    await scoreboard.finish()
