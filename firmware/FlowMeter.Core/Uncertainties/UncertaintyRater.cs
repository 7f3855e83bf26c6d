using System.Runtime.CompilerServices;
using FlowMeter.Core.Elements;
using FlowMeter.Core.Numerics;

namespace FlowMeter.Core.Uncertainties;

/// <summary>Each reading's uncertainty in whole parts per million: the integer twin of <see cref="UncertaintyModel"/>.</summary>
internal sealed class UncertaintyRater
{
    /// <summary>The limits within which the standard vouches for its C.</summary>
    public const Condition StandardLimits = Condition.PipeOutOfRange | Condition.BoreOutOfRange | Condition.BetaOutOfRange
        | Condition.ReynoldsLow | Condition.ReynoldsHigh;

    /// <summary>With any of these the flow equation or one of its inputs is in doubt, by an amount that nobody has stated.</summary>
    public const Condition AlwaysVoiding = Condition.OutsideCalibration | Condition.PressureRatioLow | Condition.Cavitation
        | Condition.Choked | Condition.FluidOutOfRange | Condition.NotConverged | Condition.DpSaturated
        | Condition.TemperatureFault | Condition.PressureFault | Condition.Pulsation | Condition.FrozenSignal
        | Condition.BlockedLine;

    // A thousand times the flow. Three such terms can be squared and summed.
    private const long LargestPpm = 1_000_000_000;

    private readonly Condition voiding;
    private readonly long logStepReynolds;
    private readonly long logConstantFromReynolds;
    private readonly long steadyPpm;
    private readonly long steadyBelowStepPpm;
    private readonly long expansibilityPpm;
    private readonly long dpErrorPpmUpa;
    private readonly long lowDpErrorPpmUpa;
    private readonly long lowSensorUpToUpa;

    public UncertaintyRater(UncertaintyModel model)
    {
        Element element = model.Model.Element;
        voiding = model.IsRatedByUser ? AlwaysVoiding : AlwaysVoiding | StandardLimits;
        logStepReynolds = Fixed.LogOf(element.UncertaintyStepReynolds);
        steadyPpm = model.IsRated ? Ppm(model.Steady(element.UncertaintyStepReynolds)) : Reading.Unknown;
        steadyBelowStepPpm = Ppm(model.Steady(element.UncertaintyStepReynolds / 2));
        expansibilityPpm = Ppm(model.ExpansibilityPerDropRatio);
        dpErrorPpmUpa = Micro.From(model.DpErrorPa * element.DpExponent) * Micro.PerUnit;
        lowDpErrorPpmUpa = Micro.From(model.LowDpErrorPa * element.DpExponent) * Micro.PerUnit;
        lowSensorUpToUpa = Micro.From(model.LowSensorUpToPa);
        bool variesWithDp = (expansibilityPpm | dpErrorPpmUpa | lowDpErrorPpmUpa) != 0;
        logConstantFromReynolds = !model.IsRated ? long.MinValue : variesWithDp ? long.MaxValue : logStepReynolds;
    }

    /// <summary>For a size of dp above zero; −1 where the uncertainty is unknown.</summary>
    [MethodImpl(Hot.Inline)]
    public long Rate(long dpUpa, long logReynolds, Condition flags, Reading reading) =>
        (flags & voiding) != 0 ? Reading.Unknown
        : logReynolds >= logConstantFromReynolds ? steadyPpm
        : Combined(dpUpa, logReynolds, reading);

    private static long Ppm(double fraction) => Micro.From(Real.Min(fraction, Micro.ToUnits(LargestPpm)));

    private long Combined(long dpUpa, long logReynolds, Reading reading)
    {
        long steady = logReynolds < logStepReynolds ? steadyBelowStepPpm : steadyPpm;
        long expansion = expansibilityPpm == 0 ? 0 : (dpUpa >> 8) * expansibilityPpm / (reading.PressureUpa >> 8);

        // While one of a stacked pair has failed, the reading may come from the high one.
        bool isLow = dpUpa < lowSensorUpToUpa && (reading.Flags & Condition.StackedSensorFault) == 0;
        long offset = (isLow ? lowDpErrorPpmUpa : dpErrorPpmUpa) / dpUpa;
        if ((expansion | offset) == 0)
            return steady;
        if (offset > LargestPpm)
            offset = LargestPpm;

        // The plain sum is at most √3 times the root, so four of Heron's steps reach it.
        long square = steady * steady + expansion * expansion + offset * offset;
        long root = steady + expansion + offset;
        root = (root + square / root) >> 1;
        root = (root + square / root) >> 1;
        root = (root + square / root) >> 1;
        return (root + square / root + 1) >> 1;
    }
}
