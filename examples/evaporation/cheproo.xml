<!--
  Evaporation of seawater to the magnesium salts.

  Calcite forms first, gypsum once the water is concentrated 3 to 4 times, and halite at about 11 times.
  The built-in brine database uses Pitzer's equations, which hold at these ionic strengths.
-->
<cheproo name="Evaporating seawater">
  <chemicalsystem>
    <database name="brine"/>
    <mineral name="Calcite"/>
    <mineral name="Gypsum"/>
    <mineral name="Anhydrite"/>
    <mineral name="Halite"/>
    <mineral name="Glauberite"/>
    <mineral name="Polyhalite"/>
    <mineral name="Epsomite"/>
    <mineral name="Hexahydrite"/>
    <mineral name="Kieserite"/>
    <mineral name="Carnallite"/>
    <gas name="CO2(g)"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="seawater" temp="25">
      <species name="H+" icon="ph" ctot="8.1"/>
      <species name="HCO3-" icon="alk" ctot="2.4e-3"/>
      <species name="Na+" ctot="486 mmol/kgw"/>
      <species name="K+" ctot="10.6 mmol/kgw"/>
      <species name="Mg+2" ctot="54.8 mmol/kgw"/>
      <species name="Ca+2" ctot="10.7 mmol/kgw"/>
      <species name="Cl-" ctot="566.6 mmol/kgw"/>
      <species name="SO4-2" ctot="29.3 mmol/kgw"/>
    </water>
  </waters>

  <sets>
    <!-- With neither a volume nor a total pressure, a gas set is an endless reservoir: the air. -->
    <set id="1" type="gas">
      <species name="CO2(g)" pressure="4.2e-4 atm"/>
    </set>
  </sets>

  <!-- The salts stay, and may dissolve again. system="open" would take them away at each step, as in a salt works. -->
  <path name="lagoon" water="1" gases="1">
    <evaporate factor="90" steps="90" system="closed"/>
  </path>
</cheproo>
