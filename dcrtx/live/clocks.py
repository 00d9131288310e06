"""The two clocks of a Transmitter. Each moves the studio on and puts its frames out.

Whoever uses the studio holds the clock's `lock`.
"""

import math
import time
from threading import Condition, Event, RLock, Thread

from dcrtx.errors import DcrtxError
from dcrtx.language import _
from dcrtx.live.outputs import Outputs
from dcrtx.live.pace import Pace, Quit
from dcrtx.live.ports.outlet import POLL
from dcrtx.live.recorder import Output, Recorder
from dcrtx.live.studio import Studio

KEPT_SECONDS = 3600
"""Of what goes out on the wall clock while nobody waits for it, only so much is kept."""
_STRIDE = 3600
"""Seconds that the manual clock puts out before it lets the readers catch up."""
_DIGITS = 6


class ManualClock:
    def __init__(self, studio: Studio, recorder: Recorder, outputs: Outputs, wait: bool) -> None:
        self.lock = RLock()
        self._studio = studio
        self._recorder = recorder
        self._outputs = outputs
        self._awaits_reader = wait
        self._opened = studio.second
        self._passed = 0.0
        self._is_running = True

    def advance(self, seconds: float) -> Output:
        """Returns once the ports have written it all, with what has gone out."""
        if self._awaits_reader:
            self._outputs.wait_for_reader()
            self._awaits_reader = False

        with self.lock:
            if not self._is_running:
                raise DcrtxError(_("the transmitter is closed"))

            self._passed = round(self._passed + seconds, _DIGITS)
            until = self._opened + math.floor(self._passed)

            readers_keep_up = True
            while self._studio.second < until:
                runs = self._studio.run(min(until, self._studio.second + _STRIDE))
                self._recorder.put_out(runs)
                if readers_keep_up:
                    readers_keep_up = self._outputs.flush()
            return self._recorder.take()

    def stop(self) -> None:
        """Returns once no other thread is in `advance`."""
        with self.lock:
            self._is_running = False


class WallClock:
    """A frame is chosen as its second begins, and put out as it ends."""

    def __init__(self, studio: Studio, recorder: Recorder, outputs: Outputs, wait: bool, speed: float) -> None:
        self.lock = Condition()
        self._studio = studio
        self._recorder = recorder
        self._outputs = outputs
        self._sent_until = studio.second
        self._waiting_calls = 0
        self._is_running = True
        self._failure: Exception | None = None

        self._stopping = Event()
        self._thread = Thread(target=self._work, args=(wait, speed), name="dcrtx transmitter", daemon=True)
        self._thread.start()

    def _work(self, wait: bool, speed: float) -> None:
        try:
            if wait:
                self._outputs.wait_for_reader(self._sleep)
            self._play(Pace(speed, sleep=self._sleep))
        except Quit:
            pass
        except Exception as failure:  # It is raised again in the caller's thread.
            self._failure = failure
        finally:
            with self.lock:
                self._is_running = False
                self.lock.notify_all()

    def _sleep(self, seconds: float) -> None:
        if self._stopping.wait(seconds):
            raise Quit

    def _play(self, pace: Pace) -> None:
        pace.wait_for(self._studio.second)
        while not self._stopping.is_set():
            with self.lock:
                end = self._studio.second + 1
                runs = self._studio.run(end)

            time.sleep(0)  # At a speed that never waits, other threads still get their turn.
            pace.wait_for(end)

            with self.lock:
                self._recorder.put_out(runs)
                if not self._waiting_calls:
                    self._recorder.forget_before(end - KEPT_SECONDS)
                self._sent_until = end
                self.lock.notify_all()

    def advance(self, seconds: float) -> Output:
        """Returns once so many further seconds have gone out, with all that no other call has taken."""
        with self.lock:
            until = self._studio.second + math.ceil(seconds)
            self._waiting_calls += 1
            try:
                while self._sent_until < until and self._is_running:
                    self.lock.wait(POLL)  # Windows would hold Ctrl-C back during a long wait.
            finally:
                self._waiting_calls -= 1

            if self._sent_until < until:
                raise self._failure or DcrtxError(_("the transmitter is closed"))
            return self._recorder.take()

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join()
        if self._failure:
            raise self._failure
