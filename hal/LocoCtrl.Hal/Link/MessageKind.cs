namespace LocoCtrl.Hal
{
    /// <summary>The host asks and the board answers, with the request's sequence number. The numbers travel in the header.</summary>
    internal enum MessageKind
    {
        /// <summary>Request: ends any session and opens another. Carries a token and the parameter block's length in bytes.</summary>
        Open = 1,

        /// <summary>Request: the next words of the parameter block.</summary>
        Block = 2,

        /// <summary>Request: check the block and build a controller from it.</summary>
        Load = 3,

        /// <summary>Request: one step's inputs.</summary>
        Inputs = 4,

        /// <summary>Request: ends the session.</summary>
        Close = 5,

        /// <summary>To the wiring check, and never answered: the number of an output, and its duty.</summary>
        SetOutput = 6,

        /// <summary>Answer: done. Carries the session's token.</summary>
        Accepted = 8,

        /// <summary>Answer: one step's outputs.</summary>
        Outputs = 9,

        /// <summary>Answer: the session is over. Carries the reason, as text.</summary>
        Refused = 10,

        /// <summary>To a monitor, unasked like the three that follow: one step of pin mode.</summary>
        Step = 11,

        /// <summary>A piece of the parameter block that pin mode runs with.</summary>
        Parameters = 12,

        /// <summary>The wiring check's inputs, and the output that it has set.</summary>
        Readings = 13,

        /// <summary>Why the board has stopped, as text.</summary>
        Stopped = 14,

        /// <summary>Between units, and never answered: the bus word of every unit, lead first.</summary>
        TrainBus = 15,
    }
}
