"""The AGS headings that are read, of versions 3 and 4 alike."""

from engine.readers.site.records import Property

__all__ = ["CONE", "GROUPS", "HEADINGS", "RESULTS", "SPECIMEN", "UNITS"]

# fmt: off
_RESULTS: dict[tuple[Property, str, str, str], str] = {
    ("undrained_strength", "vane", "kPa", "kPa"): "IVAN_IVAN LVAN_VNPK CLSS_HVP CLSS_VNPK",
    ("undrained_strength", "triaxial", "kPa", "kPa"):
        "TRIT_CU TRIT_DEVF TRIG_CU TRIX_CU TRIX_DEVF",
    ("undrained_strength", "consolidated triaxial", "kPa", "kPa"): "TREG_CU TRET_CU",
    ("undrained_strength", "pocket penetrometer", "kPa", "kPa"): "LPEN_PPEN IPEN_IPEN CLSS_PPEN",
    ("friction_angle", "triaxial", "deg", "°"): "TREG_PHI TRIG_PHI",
    ("friction_angle", "shear box", "deg", "°"): "SHBG_PHI",
    ("cohesion", "triaxial", "kPa", "kPa"): "TREG_COH TRIG_COH",
    ("cohesion", "shear box", "kPa", "kPa"): "SHBG_PCOH",
    ("unit_weight", "bulk density", "Mg/m3", "kN/m³"):
        "LDEN_BDEN CONG_BDEN TRIT_BDEN TRET_BDEN TRIX_BDEN CLSS_BDEN",
    ("water_content", "oven drying", "%", ""): "LNMC_MC LDEN_MC CONG_MCI CLSS_NMC",
    ("permeability", "field test", "m/s", "m/day"): "IPRG_IPRM IPRM_IPRM FGHG_IPRM",
    ("permeability", "laboratory test", "m/s", "m/day"): "PTST_K",
    ("blows", "SPT", "", ""): "ISPT_NVAL",
}
_OTHERS = {
    ("m", "m"):
        "LOCA_GL HOLE_GL LOCA_WDEP GEOL_TOP GEOL_BASE SAMP_TOP SPEC_DPTH IVAN_DPTH IPEN_DPTH "
        "ISPT_TOP IPRG_TOP IPRM_TOP WSTG_DPTH WSTD_POST WSTK_DEP WSTK_POST SCPT_DPTH STCN_DPTH "
        "FGHG_TOP SCPG_WAT CPTG_WAT CPTG_PED CPTT_DPTH CPTT_PLEN HORN_TOP HORN_BASE",
    ("deg", "°"): "HORN_INCL HOLE_INCL",
    ("MPa", "kPa"):
        "SCPT_RES SCPT_QT SCPT_FRES SCPT_PWP2 STCN_RES STCN_QT CPTT_QC CPTT_QT CPTT_FS CPTT_U2",
    ("kPa", "kPa"): "STCN_FRES STCN_PWP1 STCN_PWP2 CONS_INCF CONG_PRCP",
    ("m2/MN", "1/kPa"): "CONS_INMV",
    ("m2/yr", "m²/day"): "CONS_CVLG CONS_CVRT CONS_INCV",
    ("%", ""): "ISPT_ERAT SCPT_FRR STCN_FRR CPTT_RF",
    ("", ""): "SCPG_CAR CPTG_CAR CONG_IVR CONS_IVR CONS_INCN CONS_INCE CONS_INSC",
}
_CHANNELS = {
    "DPTH": "depth", "RES": "resistance", "QT": "corrected", "FRES": "friction",
    "FRR": "friction_ratio", "PWP2": "pore_pressure", "PWP1": "pore_pressure", "PLEN": "length",
    "QC": "resistance", "FS": "friction", "RF": "friction_ratio", "U2": "pore_pressure"}
# fmt: on

RESULTS = {heading: key[:2] for key, names in _RESULTS.items() for heading in names.split()}
"""What a heading measures, and by which test."""
UNITS = {heading: key[2:] for key, names in _RESULTS.items() for heading in names.split()} | {
    heading: units for units, names in _OTHERS.items() for heading in names.split()
}
"""A heading's unit in the AGS dictionary, and ours."""
CONE = {h: _CHANNELS[h[5:]] for h in UNITS if h[:4] in ("SCPT", "STCN", "CPTT")}
SPECIMEN = ("SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH")
_CONDITIONS = ("TRIG_COND", "TREG_COND", "CONG_COND", "SHBG_COND", "PTST_COND", "LDEN_COND")
_WORDS = "LOCA_ID HOLE_ID GEOL_DESC GEOL_GEO2 TRIG_TYPE WSTG_REM WSTK_FLOW WSTK_REM WSTK_NMIN"
HEADINGS = {*UNITS, *SPECIMEN, *_CONDITIONS, *_WORDS.split()}
GROUPS = {heading[:4] for heading in HEADINGS} - {"SAMP", "SPEC"}
