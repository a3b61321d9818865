using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Scenarios.Published;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Makes the line from a scenario's `track`: its own keys, or the file that it names, cut to the driver's journey if there is one.</summary>
internal static class LineLoader
{
    public static Line Load(ScenarioSpec spec, Field keys)
    {
        TrackSpec track = spec.Track;
        Field own = keys["track"];
        Tunnels.CheckDrag(spec.Train.TunnelDrag, keys.At("train.tunnel_drag"));
        Line line = track.File is null ? WithChanges(Line.Uniform(track), track.Changes, own["changes"]) : Read(FileReference.Of(own["file"]), spec.Train);
        Tunnels.Check(track.Tunnels, line, own["tunnels"]);
        line = WithStops(Tunnels.Lay(line, track.Tunnels, spec.Train.TunnelDrag), track, own);
        if (spec.Driver.Journey is null)
        {
            return line;
        }

        var journey = FileReference.Of(keys.At("driver.journey"));
        journey.RefuseId();
        return track.StopsM.Count == 0
            ? TtoBenchJourney.Apply(Document.Read(journey.Path), line, spec.Driver.DwellS)
            : throw own["stops_m"].Error("a journey gives its own stops. Add these to it as timing points with speeds of 0.");
    }

    private static Line WithStops(Line line, TrackSpec track, Field keys)
    {
        for (int i = 0; i < track.StopsM.Count; i++)
        {
            if (i > 0 && track.StopsM[i] <= track.StopsM[i - 1])
            {
                throw keys["stops_m"][i].Error($"stops must be in rising order; allowed: above {Wording.Number(track.StopsM[i - 1])}.");
            }

            if (track.StopsM[i] > line.LengthM)
            {
                throw keys["stops_m"][i].Error($"{Wording.Number(track.StopsM[i])} is beyond the end of the line; allowed: {new NumberRange(0, line.LengthM)}.");
            }
        }

        return line with { StopsM = [.. line.StopsM.Union(track.StopsM).Where(stop => stop > 0 && stop < line.LengthM).Order()] };
    }

    private static Line WithChanges(Line line, IReadOnlyList<TrackChange> changes, Field keys)
    {
        List<LineSection> sections = [.. line.Sections];
        foreach (var (i, change) in changes.Index())
        {
            LineSection before = sections[^1];
            if (change.FromM <= before.FromM || change.FromM >= line.LengthM)
            {
                string end = double.IsFinite(line.LengthM) ? $" and below {Wording.Number(line.LengthM)}" : "";
                throw keys[i]["from_m"].Error($"changes must be in rising order along the line; allowed: above {Wording.Number(before.FromM)}{end}.");
            }

            if (change is { GradePermille: null, SpeedLimitKmh: null })
            {
                throw keys[i].Error("this would change nothing. Give it a grade_permille or a speed_limit_kmh.");
            }

            sections.Add(new LineSection(change.FromM, (change.GradePermille / Si.Kilo) ?? before.Grade, (change.SpeedLimitKmh / Si.KmhPerMps) ?? before.SpeedLimitMps));
        }

        return line with { Sections = sections };
    }

    private static Line Read(FileReference file, TrainSpec train)
    {
        MapNode document = Document.Read(file.Path);
        if (RunningPath.Describes(document))
        {
            return RunningPath.Read(document, file.Id);
        }

        file.RefuseId();
        return TtoBenchTrack.Describes(document)
            ? TtoBenchTrack.Read(document, train.TunnelDrag)
            : throw document.Origin.Error("this is neither a railtoolkit running path, which has 'paths', nor a TTOBench track, which has 'stops' and 'speed limits'.");
    }
}
