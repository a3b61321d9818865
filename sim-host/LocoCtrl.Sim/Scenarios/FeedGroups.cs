using System.Globalization;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Reads an allocation: which axles are always given the same force.</summary>
internal static class FeedGroups
{
    /// <summary>Each axle's group, numbered from 1. An axle that the text does not name is fed by itself, or with its motor.</summary>
    public static int[] Parse(string allocation, VehicleSpec vehicle, Func<string, Exception> error) =>
        Parse(allocation, [.. vehicle.Axles.Select((_, i) => vehicle.MotorOf(i))], [.. vehicle.Axles.Select(axle => axle.Bogie)], error);

    /// <param name="motors">Each axle's motor; 0 for none.</param>
    /// <param name="bogies">Each axle's bogie.</param>
    public static int[] Parse(string allocation, int[] motors, int[] bogies, Func<string, Exception> error)
    {
        int count = motors.Length;
        string text = allocation.Trim().ToLowerInvariant();

        // Axles with no motor are only braked, and each has a valve of its own.
        int[] keys = [.. Enumerable.Range(0, count).Select(i => motors[i] == 0 ? -i - 1 : text switch
        {
            "all" => 0,
            "bogie" => bogies[i],
            _ => motors[i],
        })];
        if (text is not ("per-axle" or "all" or "bogie"))
        {
            NameGroups(text, motors, keys, error);
        }

        foreach (IGrouping<int, int> motor in Enumerable.Range(0, count).GroupBy(i => motors[i]).Where(motor => motor.Key != 0))
        {
            if (motor.Select(i => keys[i]).Distinct().Count() > 1)
            {
                throw error($"axles {string.Join(" and ", motor.Select(i => i + 1))} share a motor, so they must be in one group");
            }
        }

        int[] distinct = [.. keys.Distinct()];
        return [.. keys.Select(key => Array.IndexOf(distinct, key) + 1)];
    }

    private static void NameGroups(string text, int[] motors, int[] keys, Func<string, Exception> error)
    {
        const int FirstNamedKey = 100;
        string[] groups = text.Split(',');
        for (int group = 0; group < groups.Length; group++)
        {
            foreach (string member in groups[group].Split('+'))
            {
                if (!int.TryParse(member, NumberStyles.Integer, CultureInfo.InvariantCulture, out int axle) || axle < 1 || axle > keys.Length)
                {
                    throw error($"'{member.Trim()}' is not allowed: use per-axle, all, bogie, or groups of the axles 1 to {keys.Length}, such as 1+2,3+4");
                }

                if (keys[axle - 1] >= FirstNamedKey || motors[axle - 1] == 0)
                {
                    throw error(motors[axle - 1] == 0 ? $"axle {axle} has no motor" : $"axle {axle} is named twice");
                }

                keys[axle - 1] = FirstNamedKey + group;
            }
        }
    }
}
