<!--
  The redox ladder: hydrogen uses up one oxidant after another.

  An aerated groundwater over iron oxide is fed hydrogen, as a stand-in for decaying organic matter. The pe falls
  in steps as oxygen, then ferric oxide and sulfate, and at last carbonate are reduced.
-->
<cheproo name="Redox ladder">
  <chemicalsystem>
    <database name="dilute"/>
    <mineral name="Fe(OH)3(a)"/>
    <mineral name="Siderite"/>
    <mineral name="Pyrite"/>
    <mineral name="Calcite"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="aerated groundwater" temp="15">
      <species name="H+" icon="ph" ctot="6.8"/>
      <!-- Naming O2, H2 or e- lets electrons pass, so that every couple is at equilibrium. -->
      <species name="O2" ctot="0.3 mmol/kgw"/>
      <species name="HCO3-" icon="alk" ctot="3e-3"/>
      <species name="Ca+2" ctot="1.5 mmol/kgw"/>
      <species name="Na+" ctot="1.6 mmol/kgw"/>
      <species name="Cl-" ctot="1 mmol/kgw"/>
      <species name="SO4-2" ctot="0.3 mmol/kgw"/>
      <species name="Fe+2" ctot="0"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="mineral">
      <species name="Fe(OH)3(a)" conc="1 mmol/kgw"/>
    </set>
  </sets>

  <path name="reduction" water="1" minerals="1">
    <add steps="72">
      <species name="H2" moles="0.003"/>
    </add>
  </path>
</cheproo>
