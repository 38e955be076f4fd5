"""Jobs for the pool's tests; a spawned worker must be able to import them."""

import os
import time


def own_pid(progress):
    return os.getpid()


def until_stopped(progress):
    for _ in range(3000):
        progress(0.5, str(os.getpid()))
        time.sleep(0.02)


def deaf(progress):
    progress(0.5, str(os.getpid()))
    time.sleep(60)


def pid_after(seconds):
    time.sleep(seconds)
    return os.getpid()
