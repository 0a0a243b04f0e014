<?xml version="1.0" encoding="UTF-8"?>
<!-- Most of the vocabulary in one problem, at 25 °C. The constants are made up. -->
<cheproo name="Every kind of part" typesolver="sia" derivatestored="yes" zero="1d-100">
  <chemicalsystem>
    <file name="chemsys.xml"/>
  </chemicalsystem>
  <waters>
    <water id="1" name="Source d’été &amp; &lt;co&gt;" temp="298.15 K">
      <species name="h+" icon="chgbal" cguess="1d-7"/>
      <species name="ca+2" icon="eqmin" constraint="calcite" ctot="1d-3"/>
      <species name="hco3-" icon="eqgas" constraint="co2(g)" ctot="1013.25 Pa"/>
      <species name="na+" ctot="2 mmol/kgw" constraint=" "/>
      <species name="cl-" icon="conc" ctot="2.0D-3"/>
    </water>
    <water id="2" temp="40">
      <species name="h+" icon="ph" ctot="6.5"/>
      <species name="hco3-" icon="alk" ctot="1.5 meq/kgw"/>
      <species name="sr+2" ctot="50 µmol/kgw"/>
      <species name="na+" icon="act" ctot="1e-3"/>
    </water>
  </waters>
  <sets>
    <set id="1" type="mineral" name="rock">
      <species name="calcite" conc="0.05" unitconc="m3"/>
      <species name="halite" conc="2 mmol/kgw" area="0.5"/>
    </set>
    <set id="1" type="surface">
      <surface name="clay">
        <site txoh="3"/>
      </surface>
      <surface name="oxide" area="60 m2/kgw" capint="1.1">
        <site name="weak" txoh="0.2 mmol/kgw"/>
      </surface>
    </set>
    <set id="1" type="gas" volume="500 mL">
      <species name="co2(g)" pressure="0.01"/>
    </set>
    <set id="2" type="gas" pressure="2 bar"/>
  </sets>
  <path name="all" water="1" minerals="1" surfaces="1" gases="1" porosity="0.4">
    <equilibrate/>
    <add steps="2">
      <species name="sr+2" moles="0.1 mmol"/>
      <site name="weak" surface="oxide" txoh="1e-5 mol/kgw" area="3 m2/kgw"/>
    </add>
    <titrate ph="8">
      <species name="na+"/>
      <species name="oh-" moles="1"/>
    </titrate>
    <evaporate factor="2" system="open"/>
    <heat to="50 °C"/>
    <mix water="2" fraction="0.25">
      <water id="1" fraction="50 %"/>
    </mix>
    <kinetics time="2 h" dt="30 min" theta="0.5"/>
  </path>
  <transport length="50 cm" cells="5" porosity="0.3" velocity="0.864 m/d" dispersivity="5 cm" diffusion="1e-5 cm2/s"
             time="2 days" profiles="12 h, 1 d" porosityfeedback="yes">
    <zone water="1" minerals="1" surfaces="1"/>
    <zone water="1" from="0.2" to="0.3" porosity="0.2" dispersivity="0.1"/>
    <inflow water="2"/>
    <inflow water="1" from="1 d" type="fixed"/>
  </transport>
  <output>
    <totals><species name="ca+2" unit="mmol/kgw"/></totals>
    <concentrations><species name="calcite" unit="m3"/></concentrations>
    <saturations><species name="calcite"/></saturations>
    <rates><species name="halite"/></rates>
    <column name="activity:h+"/>
  </output>
</cheproo>
