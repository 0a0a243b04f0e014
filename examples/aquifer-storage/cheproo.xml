<!--
  Aquifer storage and recovery: fresh water is injected into a brackish aquifer, left there, and pumped back.

  The column is a strip of the aquifer, with the well at x = 0. While the well pumps, the breakthrough curve is the
  water that it yields. That water is fresh at first. It turns brackish well before the injected volume has come back,
  because the front has dispersed, and because salt has seeped out of clay lenses that the fresh water went around.
-->
<cheproo name="Aquifer storage and recovery">
  <chemicalsystem>
    <database name="dilute"/>
    <mineral name="Calcite"/>
    <surface name="X" model="cexch"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="treated river water" temp="15">
      <species name="H+" icon="ph" ctot="7.4"/>
      <species name="HCO3-" icon="alk" ctot="2e-3"/>
      <species name="Ca+2" ctot="1 mmol/kgw"/>
      <species name="Mg+2" ctot="0.25 mmol/kgw"/>
      <species name="Na+" ctot="0.5 mmol/kgw"/>
      <species name="Cl-" ctot="1 mmol/kgw"/>
    </water>
    <water id="2" name="brackish groundwater" temp="15">
      <species name="H+" icon="ph" ctot="7.2"/>
      <species name="HCO3-" icon="alk" ctot="6e-3"/>
      <species name="Ca+2" ctot="2.5 mmol/kgw"/>
      <species name="Mg+2" ctot="4 mmol/kgw"/>
      <species name="Na+" ctot="33 mmol/kgw"/>
      <species name="Cl-" ctot="40 mmol/kgw"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="mineral">
      <species name="Calcite" conc="0.1 mol/kgw"/>
    </set>
    <!-- The sand and the lenses each have their own share of the exchanger, per m³ of the whole aquifer. -->
    <set id="1" type="surface" name="sand">
      <surface name="X"><site txoh="3 mol/m3"/></surface>
    </set>
    <set id="2" type="surface" name="clay lenses">
      <surface name="X"><site txoh="5 mol/m3"/></surface>
    </set>
  </sets>

  <!-- Each cell is 3 % wider than the one before, so the grid is finest at the well. Injection starts at once. -->
  <transport length="60 m" cells="60" stretch="1.03" porosity="0.25" velocity="0.5 m/d" dispersivity="1.2 m"
             diffusion="1e-9 m2/s" time="180 d" profiles="60 d, 120 d, 150 d">
    <zone water="2" minerals="1" surfaces="1">
      <!-- The water of the lenses does not flow. It follows the sand's within porosity / exchange = 50 days. -->
      <immobile porosity="0.05" exchange="0.001 1/d" minerals="1" surfaces="2"/>
    </zone>
    <inflow water="1"/>
    <!-- Storage, and then recovery at the rate of injection. -->
    <flow from="60 d" velocity="0"/>
    <flow from="120 d" velocity="-0.5 m/d"/>
    <!-- While the well pumps, groundwater enters at the far end. -->
    <backflow water="2"/>
  </transport>
</cheproo>
