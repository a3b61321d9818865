namespace LocoCtrl.Firmware
{
    /// <summary>The driven axles of one feed group, which are switched on and off together.</summary>
    internal sealed class MotorFeed
    {
        /// <summary>A bit per axle.</summary>
        public int Motors;
        public int Axles;
        public MotorFeed Next;

        private MotorFeed() => Next = this;

        /// <summary>Links the feeds of a unit in a ring, and returns one of them.</summary>
        public static MotorFeed Ring(AxleSignals[] axles)
        {
            var first = new MotorFeed();
            MotorFeed last = first;
            int taken = 0;
            foreach (AxleSignals axle in axles)
            {
                if (!axle.Driven || (taken >> axle.Index & 1) != 0)
                {
                    continue;
                }

                if (taken != 0)
                {
                    last = last.Next = new MotorFeed { Next = first };
                }

                foreach (AxleSignals member in axles)
                {
                    if (member.Driven && member.Leader == axle.Leader)
                    {
                        last.Motors |= 1 << member.Index;
                        last.Axles++;
                    }
                }

                taken |= last.Motors;
            }

            return first;
        }
    }
}
