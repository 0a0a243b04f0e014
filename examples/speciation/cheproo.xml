<!--
  Speciation of an analysis, of rain and of a karst spring.

  Each water is solved alone, and nothing precipitates. Read waters.csv for the species and for the saturation
  index (si:) of each mineral named below: above 0 it could form, below 0 it would dissolve.
-->
<cheproo name="Three waters">
  <chemicalsystem>
    <database name="dilute"/>
    <mineral name="Calcite"/>
    <mineral name="Dolomite"/>
    <mineral name="Gypsum"/>
    <mineral name="Quartz"/>
    <gas name="CO2(g)"/>
  </chemicalsystem>

  <waters>
    <!-- As a laboratory reports it: pH, alkalinity and totals. charge_balance shows how well they agree. -->
    <water id="1" name="well" temp="14">
      <species name="H+" icon="ph" ctot="7.35"/>
      <species name="HCO3-" icon="alk" ctot="4.6e-3"/>
      <species name="Ca+2" ctot="2.1 mmol/kgw"/>
      <species name="Mg+2" ctot="0.62 mmol/kgw"/>
      <species name="Na+" ctot="0.95 mmol/kgw"/>
      <species name="K+" ctot="0.08 mmol/kgw"/>
      <species name="Cl-" ctot="0.85 mmol/kgw"/>
      <species name="SO4-2" ctot="0.48 mmol/kgw"/>
      <species name="H4SiO4" ctot="0.25 mmol/kgw"/>
    </water>

    <!-- Pure water under air. The gas sets the carbon, and electrical neutrality sets the pH. -->
    <water id="2" name="rain" temp="25">
      <species name="H+" icon="chgbal"/>
      <species name="HCO3-" icon="eqgas" constraint="CO2(g)" ctot="4.2e-4 atm"/>
    </water>

    <!-- The same under soil air, with as much calcium as calcite gives. -->
    <water id="3" name="karst spring" temp="10">
      <species name="H+" icon="chgbal"/>
      <species name="HCO3-" icon="eqgas" constraint="CO2(g)" ctot="0.015 atm"/>
      <species name="Ca+2" icon="eqmin" constraint="Calcite"/>
    </water>
  </waters>
</cheproo>
