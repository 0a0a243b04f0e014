<!--
  Sorption edges of lead, copper, zinc and cadmium on ferric oxide.

  As the pH rises the oxide gives up protons and takes the metals, each over about two pH units: lead first,
  cadmium last. Hfo is the database's surface, with a few strong sites and many weak ones.
-->
<cheproo name="Metals on ferric oxide">
  <chemicalsystem>
    <database name="dilute"/>
    <!-- dl: the surface's charge is balanced by a diffuse layer. -->
    <surface name="Hfo" model="dl"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="acid runoff" temp="25">
      <species name="H+" icon="ph" ctot="3"/>
      <species name="Na+" ctot="10 mmol/kgw"/>
      <species name="Cl-" icon="chgbal"/>
      <species name="Pb+2" ctot="1e-7"/>
      <species name="Cu+2" ctot="1e-7"/>
      <species name="Zn+2" ctot="1e-7"/>
      <species name="Cd+2" ctot="1e-7"/>
    </water>
  </waters>

  <sets>
    <!-- About 0.18 g of oxide in each kg of water. -->
    <set id="1" type="surface">
      <surface name="Hfo" area="107 m2/kgw">
        <site name="Hfo_s" txoh="1e-5 mol/kgw"/>
        <site name="Hfo_w" txoh="4e-4 mol/kgw"/>
      </surface>
    </set>
  </sets>

  <!-- Sodium hydroxide, in even steps of pH. -->
  <path name="edge" water="1" surfaces="1">
    <titrate ph="9" steps="48">
      <species name="Na+" moles="1"/>
      <species name="OH-" moles="1"/>
    </titrate>
  </path>
</cheproo>
