using System;
using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Runs the controller from a board's pins, on a fixed grid of times. Call <see cref="Step"/> for ever, from one thread.</summary>
    public sealed class PinLoop
    {
        /// <summary>Steps that were still running when the next was due.</summary>
        public int Overruns;

        /// <summary>The longest that a step has taken, from when it was due until its outputs were ready.</summary>
        public int WorstStepUs;

        private readonly IBoard _board;
        private readonly IClock _clock;
        private readonly TractionController _controller;
        private readonly MonitorStream? _monitor;
        private readonly InputFrame _input = new();
        private readonly OutputFrame _output = new();
        private readonly int _stepUs;
        private int _dueUs;
        private bool _started;
        private bool _failed;

        /// <summary>Makes the outputs safe, and only then builds the controller, which takes time and may refuse the parameters.</summary>
        /// <exception cref="ArgumentException">A parameter is out of range.</exception>
        public PinLoop(IBoard board, IClock clock, ControllerParameters parameters, SlipControlFactory? slipControl = null)
            : this(board, clock, parameters, slipControl, monitor: null)
        {
        }

        /// <summary>The monitor is given each step, in the time left before the next.</summary>
        internal PinLoop(IBoard board, IClock clock, ControllerParameters parameters, SlipControlFactory? slipControl, MonitorStream? monitor)
        {
            _monitor = monitor;
            _board = board;
            _clock = clock;
            board.Write(_output);
            _controller = parameters.MakeController(slipControl);
            _stepUs = parameters.StepUs;
        }

        /// <summary>
        /// Waits for the next time on the grid and runs one step, allocating nothing. An exception leaves the outputs
        /// safe and the heartbeat still, and is passed on; the loop then refuses to go on.
        /// </summary>
        public void Step()
        {
            if (_failed)
            {
                throw new InvalidOperationException("the loop stopped after an exception");
            }

            try
            {
                if (!_started)
                {
                    _started = true;
                    _dueUs = _clock.NowUs();
                }

                // The last step's outputs go out now, so that their delay is one step however long the work took.
                _clock.WaitUntil(_dueUs);
                _board.Write(_output);
                _input.TimeUs = _clock.NowUs();
                _board.Read(_input);
                _controller.Step(_input, _output);
                _board.ToggleHeartbeat();
                int tookUs = _clock.NowUs() - _dueUs;
                Schedule(tookUs);
                _monitor?.Send(_input, _output, tookUs, _dueUs);
            }
            catch
            {
                _failed = true;
                _output.Clear();
                _board.Write(_output);
                throw;
            }
        }

        /// <summary>Due times only ever move by whole steps, so neither jitter nor an overrun makes the loop drift.</summary>
        private void Schedule(int tookUs)
        {
            int stepUs = _stepUs;
            if (tookUs > WorstStepUs)
            {
                WorstStepUs = tookUs;
            }

            _dueUs += stepUs;
            if (tookUs > stepUs)
            {
                // The controller takes a start up to a quarter of a step late in its stride. Past that, steps are
                // left out: catching up would run several with no time between them.
                Overruns++;
                _dueUs += (tookUs - (stepUs / 4) - 1) / stepUs * stepUs;
            }
        }
    }
}
