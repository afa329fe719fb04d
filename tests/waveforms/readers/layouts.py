"""One synthetic record, written out in the manner of many instruments.

The settings are invented; only the structure follows the makers' exports.
"""

import numpy as np

COUNT, INTERVAL, START = 300, 4e-9, -2e-7
TIMES = START + np.arange(COUNT) * INTERVAL
# Whole steps of 4 mV, so that every layout holds the values exactly.
VALUES = 0.004 * np.round(
    np.where(TIMES > 0, 410 * (1 - np.exp(-TIMES / 9e-8)), 0)
    + np.random.default_rng(3).normal(0, 2, COUNT)
)
OTHER = 0.5 - VALUES[::-1]


def rows(form):
    return [
        form.format(n=n, m=n + 1, t=t, ms=t * 1e3, us=t * 1e6, ns=t * 1e9, v=v, mv=v * 1e3, w=w)
        for n, (t, v, w) in enumerate(zip(TIMES, VALUES, OTHER, strict=True))
    ]


def text(header, form, footer=""):
    return header + "\n".join(rows(form)) + "\n" + footer


def german(header, form):
    return header + "\n".join(rows(form)).replace(".", ",") + "\n"


def beside(settings, empty, form):
    lines = rows(form)
    side = [*settings, *[empty] * (len(lines) - len(settings))]
    return "".join(f"{line.replace('@', cells)}\n" for cells, line in zip(side, lines, strict=True))


_TDS = [
    "Record Length,3.000000e+02,",
    "Sample Interval,4.000000e-09,",
    "Trigger Point,5.0e+01,",
    ",,",
    "Source,CH1,",
    "Vertical Units,V,",
    "Vertical Scale,5.000000e-01,",
    "Horizontal Units,s,",
    "Pt Fmt,Y,",
]
_LVM = (
    "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t,\n"
    "Date\t2026/03/10\nTime\t10:31:07,25\n***End_of_Header***\t\n\t\nChannels\t2\t\t\n"
    "Samples\t300\t300\t\nY_Unit_Label\tVolts\tVolts\t\nX_Dimension\tTime\tTime\t\n"
    "X0\t-2,0E-7\t-2,0E-7\t\nDelta_X\t4,0E-9\t4,0E-9\t\n***End_of_Header***\t\t\t\n"
    "X_Value\tVoltage_0\tVoltage_1\tComment\n"
)
_INSTEK = (
    "Format,1.0B,\nMemory Length,300,\nTrigger Level,0.8,\nSource,CH1,\nVertical Units,V,\n"
    "Vertical Scale,1.000e-01,\nHorizontal Units,S,\nHorizontal Scale,1.0E-07,\n"
    "Sampling Period,4.000e-09,\nTime,10-Mar-26 10:31:07,\nMode,Detail,\nWaveform Data,\n"
)
_HANTEK = "#timebase=100000(ps)\n,#voltbase=500000(mv/100)\n#size=300\n"

LAYOUTS = {
    "bare": text("", "{t:.6e},{v:.3f}"),
    "blanks": text("# recorded by a script\n# time [us]  U [mV]\n", "  {us:9.4f}   {mv:8.1f}"),
    "blanks and decimal commas": german("Zeit in ns  Spannung in V\n", "{ns:.1f} {v:.3f}"),
    "tektronix tds": beside(_TDS, ",,", "@,{t:.12f},  {v:.5f},"),
    "tektronix tds, two channels": beside(_TDS, ",,", "@,{t:.12f},{v:.5f},,@,{t:.12f},{w:.5f},"),
    "tektronix dpo": beside(
        ['"Record Length",300,"Points"', '"Sample Interval",4e-009,s', '"Trigger Time",0.1,s'],
        '"",,',
        "@,{t:.8e},{v:.8e}",
    ),
    "tektronix mso": text(
        "Model,MSO54\nChannel,CH1\nWaveform Type,ANALOG\nHorizontal Units,s\n"
        "Sample Interval,4e-09\nRecord Length,300\nZero Index,50\nVertical Units,V\n\nTIME,CH1\n",
        "{t:.8e},{v:.8e}",
    ),
    "siglent": text(
        "Record Length,Analog:300\nSample Interval,CH1:4.0E-09\nVertical Units,CH1:V\n"
        "Vertical Scale,CH1:5.0E-01\nHorizontal Units,s\nSource,CH1\nSecond,Value\n",
        "{t:.11f},{v:.5f}",
    ),
    "siglent, settings beside": "Record Length,300,,Source,CH1\nSample Interval,4e-9,,Second,Volt\n"
    + beside(["Vertical Unit,CH1:V,", "Horizontal Units,s,"], ",,", "@,{t:.11f},{v:.5f}"),
    "hantek": text(_HANTEK, "{t:.5E},{v:.3f}"),
    "gw instek": text(_INSTEK, "{t:.6e},{v:.3e},"),
    "owon": text(
        "Channel\t\t  :,CH1\nPeriod \t\t  :,T=  ?\nProbe attenuation\t  :,10X\n"
        "Voltage per ADC value:,4.00mV\nTime interval\t\t  :,0.004uS\n\nindex,CH1_Voltage(mV)\n",
        "{m},{mv:.2f}",
    ),
    "rigol": text("X,CH1,Start,Increment,\nSequence,Volt,-2.0e-07,4.0e-09\n", "{n},{v:.3e},"),
    "rigol, values alone": text("CH1V,t0 =-2.000000e-07, tInc = 4.000000e-09,\n", "{v:.6e},,"),
    "keysight infiniium": text(
        "Revision:,0\nType:,interpolation\nStart:,0\nPoints:,300\nCount:,1\nXInc:,4.0E-09\n"
        "XOrg:,-2.0E-07\nXUnits:,second\nYInc:,1.2E-04\nYUnits:,Volt\nData:,\n",
        "{v:.5E}",
    ),
    "keysight, empty ends": text(
        "x-axis,1\nsecond,Volt\n-2.04E-07,\n", "{t:+.4E},{v:+.4E}", "1e-6,"
    ),
    "yokogawa, no times": text(
        '"Header Size",9\n"TraceName","CH1 ","CH3 "\n"BlockSize",300,300\n"VUnit","mV ","V "\n'
        '"SampleRate",250000000.0,250000000.0\n"HResolution",4.0E-09,4.0E-09\n'
        '"HOffset",-2.0E-07,-2.0E-07\n"DisplayPointNo.",1,1\n\n',
        ",{mv:.1f},{w:.3f}",
    ),
    "hioki": text(
        '"File name","WAVE1.CSV","V 1.00"\n"Title comment",""\n"Trigger Time","26-03-10 10:31:07"\n'
        '"Ch","CH1","CH2"\n"Mode","Voltage","Voltage"\n"Range","2V","2V"\n"Scaling","Off","Off"\n'
        '"Ratio","1.0E+00","1.0E+00"\n"Offset","0.0E+00","0.0E+00"\n"Time","CH1[mV]","CH2[V]",\n',
        "{t:+.9E},{mv:+.5E},{w:+.5E},",
    ),
    "hioki, a unit for each column": text(
        '"NUM_SIGS",3\n"INTERVAL",4.0E-09\n"HORZ_UNITS","S"\n"VERT_UNITS","S","mV","V"\n'
        '"SIGNAL","X-Axis","ACH 1","ACH 2"\n"DATA"\n',
        "{t:+.9E},{mv:+.4E},{w:+.4E}",
    ),
    "digilent": text(
        "#Device Name: Example\n#Sample rate: 2.5e+08Hz\n#Samples: 300\n"
        "#Channel 1: Range: 500 mV/div Offset: 0 V\n\nTime (s),Channel 1 (V)\n",
        "{t:.6e},{v:.3f}",
    ),
    "time stamps": text(
        "waveform\t[0]\nt0\t10/03/2026  10:31:07.25\ndelta t\t4.0E-9\n\ntime\tY[0]\n",
        "10/03/2026  10:31:07.25\t{v:.6E}",
    ),
    "gw instek, two channels": text(
        "".join(f"{line}{line}\n" for line in _INSTEK.splitlines()[:-1])
        + "Waveform Data,,Waveform Data,\n",
        "{t:.6e},{v:.3e},{t:.6e},{w:.3e},",
    ),
    "hbm": german(
        "Datei: Versuch 4\n\nZeit 1 - Messrate\tU_Teiler\tU_Shunt\nµs\tmV\tV\n10.03.26 10:31:07\t"
        "10.03.26 10:31:07\t10.03.26 10:31:07\nT0 = 26-03-10\tT0 = 26-03-10\tT0 = 26-03-10\n\n",
        "{us:.3f}\t{mv:.1f}\t{w:.3f}",
    ),
    "impulse recorder": german(
        "[Header]\nTest object=Bushing\nSampling rate=250 MS/s\nUnit=mV\n[Data]\n", "{mv:.1f}"
    ),
    "settings in words": text("Sampling interval 4 ns\nUnits: mV\n\n", "{mv:.1f}"),
    "picoscope, german": german(
        "Zeit;Kanal A;Kanal B\n(us);(mV);(V)\n\n", "{us:.8f};{mv:.8f};{w:.8f}"
    ),
    "picoscope, tabs": text("Time\tChannel A\n(ms)\t(V)\n\n", "{ms:.8f}\t{v:.8f}"),
    "rohde & schwarz": text("in s,C1 in mV\n", "{t:.5E},{mv:.5E}"),
    "labview": german(_LVM, "{t:.9f}\t{v:.6f}\t{w:.6f}"),
    "labview, no times": german(_LVM, "\t{v:.6f}\t{w:.6f}"),
    "index, time and value": text("No.;t/ns;U/V\n", "{m};{ns:.0f};{v:.3f}"),
    "whole nanoseconds and millivolts": text("time_ns,u_mV\n", "{ns:.0f},{mv:.0f}"),
    "time in the second column": text("U (V),Time (us)\n", "{v:.3f},{us:.3f}"),
    "time of day": text("Interval;4 ns\nClock;U [V]\n", "10:31:07;{v:.3f}"),
    "quoted decimal commas": text('"Time (us)","U (V)"\n', '"{us:.3f}","{v:.3f}"').replace(
        ".", ","
    ),
    "unit of time from the interval": text("Sample Interval,4e-9\nTime,CH1\n", "{us:.3f},{v:.3f}"),
    "descending": "t (s),u (V)\n" + "\n".join(rows("{t:.6e},{v:.3f}")[::-1]),
    "footer": text("Time [s]|U [V]\n", "{t:.6e}|{v:.3f}", "\nEnd of data\nMaximum|1.7\n"),
    "empty rows": text("Step 4\n\n;\nTime [s];U [V]\n", "{t:.6e};{v:.3f}\n;"),
    "generator": text("IEC 61083-2 TDG\nLI-A1\n12\n300\n4.000000E-09\n", "{v:.6E}"),
    "generator, unnamed": text("Case 1\nfull wave\n12 bit\nnoise 0.4\n4e-9\n", "{v:.6E}"),
    "generator, numbers alone": text("2.04\n1\n12\n300\n4e-9\n", "{v:.6E}"),
}
COUNTS = _INSTEK + "".join(f"{round(v / 0.004)},\n" for v in VALUES)
MILLIVOLTS_UNMARKED = text(_HANTEK, "{t:.5E},{mv:.3f}")
