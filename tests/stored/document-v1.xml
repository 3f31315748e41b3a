<?xml version='1.0' encoding='utf-8'?>
<!--
 FreeCAD Document, see https://www.freecadweb.org for more information...
-->
<Document SchemaVersion="4" ProgramVersion="0.20R" FileVersion="1">
    <Properties Count="15" TransientCount="3">
        <_Property name="FileName" type="App::PropertyString" status="50331649"/>
        <_Property name="Tip" type="App::PropertyLink" status="33554433"/>
        <_Property name="TransientDir" type="App::PropertyString" status="50331649"/>
        <Property name="Comment" type="App::PropertyString">
            <String value=""/>
        </Property>
        <Property name="Company" type="App::PropertyString">
            <String value=""/>
        </Property>
        <Property name="CreatedBy" type="App::PropertyString">
            <String value=""/>
        </Property>
        <Property name="CreationDate" type="App::PropertyString" status="16777217">
            <String value="2026-12-21T18:48:00Z"/>
        </Property>
        <Property name="Id" type="App::PropertyString">
            <String value=""/>
        </Property>
        <Property name="Label" type="App::PropertyString" status="1">
            <String value="stored"/>
        </Property>
        <Property name="LastModifiedBy" type="App::PropertyString">
            <String value=""/>
        </Property>
        <Property name="LastModifiedDate" type="App::PropertyString" status="16777217">
            <String value="2026-12-21T18:48:04Z"/>
        </Property>
        <Property name="License" type="App::PropertyString" status="1">
            <String value="All rights reserved"/>
        </Property>
        <Property name="LicenseURL" type="App::PropertyString" status="1">
            <String value="http://en.wikipedia.org/wiki/All_rights_reserved"/>
        </Property>
        <Property name="Material" type="App::PropertyMap">
            <Map count="0">
            </Map>
        </Property>
        <Property name="Meta" type="App::PropertyMap">
            <Map count="0">
            </Map>
        </Property>
        <Property name="ShowHidden" type="App::PropertyBool" status="1">
            <Bool value="false"/>
        </Property>
        <Property name="TipName" type="App::PropertyString" status="83886080">
            <String value=""/>
        </Property>
        <Property name="Uid" type="App::PropertyUUID" status="16777217">
            <Uuid value="10c84833-73cb-425c-9a41-4c87a69c18bd"/>
        </Property>
    </Properties>
    <Objects Count="14" Dependencies="1">
        <ObjectDeps Name="Clutchcad" Count="0"/>
        <ObjectDeps Name="Clutchcad_Part" Count="7">
            <Dep Name="Origin"/>
            <Dep Name="Clutchcad"/>
            <Dep Name="Clutchcad_StatorFlange"/>
            <Dep Name="Clutchcad_CentringBore"/>
            <Dep Name="Clutchcad_ArmatureBore"/>
            <Dep Name="Clutchcad_HubScrew1"/>
            <Dep Name="Clutchcad_CableOutlet"/>
        </ObjectDeps>
        <ObjectDeps Name="Origin" Count="6">
            <Dep Name="X_Axis"/>
            <Dep Name="Y_Axis"/>
            <Dep Name="Z_Axis"/>
            <Dep Name="XY_Plane"/>
            <Dep Name="XZ_Plane"/>
            <Dep Name="YZ_Plane"/>
        </ObjectDeps>
        <ObjectDeps Name="X_Axis" Count="0"/>
        <ObjectDeps Name="Y_Axis" Count="0"/>
        <ObjectDeps Name="Z_Axis" Count="0"/>
        <ObjectDeps Name="XY_Plane" Count="0"/>
        <ObjectDeps Name="XZ_Plane" Count="0"/>
        <ObjectDeps Name="YZ_Plane" Count="0"/>
        <ObjectDeps Name="Clutchcad_StatorFlange" Count="1">
            <Dep Name="Clutchcad"/>
        </ObjectDeps>
        <ObjectDeps Name="Clutchcad_CentringBore" Count="1">
            <Dep Name="Clutchcad"/>
        </ObjectDeps>
        <ObjectDeps Name="Clutchcad_ArmatureBore" Count="1">
            <Dep Name="Clutchcad"/>
        </ObjectDeps>
        <ObjectDeps Name="Clutchcad_HubScrew1" Count="1">
            <Dep Name="Clutchcad"/>
        </ObjectDeps>
        <ObjectDeps Name="Clutchcad_CableOutlet" Count="1">
            <Dep Name="Clutchcad"/>
        </ObjectDeps>
        <Object type="Part::FeaturePython" name="Clutchcad" id="1951" />
        <Object type="App::Part" name="Clutchcad_Part" id="1952" />
        <Object type="App::Origin" name="Origin" id="1953" />
        <Object type="App::Line" name="X_Axis" id="1954" />
        <Object type="App::Line" name="Y_Axis" id="1955" />
        <Object type="App::Line" name="Z_Axis" id="1956" />
        <Object type="App::Plane" name="XY_Plane" id="1957" />
        <Object type="App::Plane" name="XZ_Plane" id="1958" />
        <Object type="App::Plane" name="YZ_Plane" id="1959" />
        <Object type="PartDesign::CoordinateSystem" name="Clutchcad_StatorFlange" id="1960" />
        <Object type="PartDesign::CoordinateSystem" name="Clutchcad_CentringBore" id="1961" />
        <Object type="PartDesign::CoordinateSystem" name="Clutchcad_ArmatureBore" id="1962" />
        <Object type="PartDesign::CoordinateSystem" name="Clutchcad_HubScrew1" id="1963" />
        <Object type="PartDesign::CoordinateSystem" name="Clutchcad_CableOutlet" id="1964" />
    </Objects>
    <ObjectData Count="14">
        <Object name="Clutchcad">
            <Properties Count="25" TransientCount="0">
                <Property name="ArmatureBore" type="App::PropertyEnumeration" group="Variants" doc="6, 8 or 10 mm" attr="0" ro="0" hide="0" status="2097152">
                    <Integer value="1" CustomEnum="true"/>
                    <CustomEnumList count="3">
                        <Enum value="6"/>
                        <Enum value="8"/>
                        <Enum value="10"/>
                    </CustomEnumList>
                </Property>
                <Property name="Assumed" type="App::PropertyStringList" group="Basis" doc="Our estimates: measure and set them" attr="9" ro="0" hide="0" status="153092098">
                    <StringList count="14">
                        <String value="l1 = 17.3 mm (assumed): Length of the rotor&apos;s hub; for a brake, meaning unknown and not used"/>
                        <String value="stator_bore = 19 mm (assumed): Bore of the stator beyond its flange: d3 throughout"/>
                        <String value="flange_hole_angle = 45 deg (assumed): Direction of the flange&apos;s first bolt hole"/>
                        <String value="pole_wall = 2.58 mm (assumed): Steel around the coil"/>
                        <String value="lining_depth = 1.29 mm (assumed): Thickness of the friction lining"/>
                        <String value="outlet_diameter = 3 mm (assumed): Diameter of the cable outlet"/>
                        <String value="outlet_reach = 3 mm (assumed): Cable outlet beyond the body; the leads are not modelled"/>
                        <String value="outlet_angle = 90 deg (assumed): Direction of the cable outlet"/>
                        <String value="spring = 0.3 mm (assumed): The spring&apos;s share of the armature&apos;s thickness"/>
                        <String value="rivet_head = 4 mm (assumed): Diameter of the rivet heads"/>
                        <String value="armature_hole_angle = 90 deg (assumed): Direction of the armature&apos;s first screw hole"/>
                        <String value="rivet_offset = 60 deg (assumed): From a screw hole to the next rivet: half way"/>
                        <String value="hub_screws = 1 (assumed): Number of set screws in the hub"/>
                        <String value="hub_screw_angle = 270 deg (assumed): Direction of the hub&apos;s set screw: opposite the keyway"/>
                    </StringList>
                </Property>
                <Property name="Built" type="App::PropertyString" group="Part" doc="What the shape was built from" attr="13" ro="0" hide="0" status="220200962">
                    <String value="{&quot;request&quot;: {&quot;line&quot;: &quot;14.110.04.101&quot;, &quot;variants&quot;: {&quot;armature_bore&quot;: &quot;8&quot;, &quot;edition&quot;: &quot;2004&quot;, &quot;voltage&quot;: &quot;24&quot;}, &quot;own&quot;: [&quot;flange_holes = 3&quot;], &quot;detail&quot;: &quot;full&quot;}, &quot;components&quot;: [{&quot;name&quot;: &quot;stator&quot;, &quot;colour&quot;: [72, 98, 133], &quot;faces&quot;: 14}, {&quot;name&quot;: &quot;coil&quot;, &quot;colour&quot;: [196, 112, 56], &quot;faces&quot;: 6}, {&quot;name&quot;: &quot;cable_outlet&quot;, &quot;colour&quot;: [36, 36, 38], &quot;faces&quot;: 3}, {&quot;name&quot;: &quot;lining&quot;, &quot;colour&quot;: [105, 74, 52], &quot;faces&quot;: 4}, {&quot;name&quot;: &quot;armature&quot;, &quot;colour&quot;: [98, 102, 110], &quot;faces&quot;: 19}, {&quot;name&quot;: &quot;hub&quot;, &quot;colour&quot;: [214, 218, 224], &quot;faces&quot;: 16}], &quot;interfaces&quot;: [&quot;stator_flange&quot;, &quot;centring_bore&quot;, &quot;armature_bore&quot;, &quot;hub_screw_1&quot;, &quot;cable_outlet&quot;]}"/>
                </Property>
                <Property name="ClutchcadFormat" type="App::PropertyInteger" group="Part" doc="The version of what this object stores" attr="13" ro="0" hide="0" status="220200962">
                    <Integer value="1"/>
                </Property>
                <Property name="Detail" type="App::PropertyEnumeration" group="Part" doc="The components, or one solid that contains them" attr="0" ro="0" hide="0" status="2097152">
                    <Integer value="0" CustomEnum="true"/>
                    <CustomEnumList count="2">
                        <Enum value="full"/>
                        <Enum value="envelope"/>
                    </CustomEnumList>
                </Property>
                <Property name="Edition" type="App::PropertyEnumeration" group="Variants" doc="kendrion or 2004" attr="0" ro="0" hide="0" status="2097152">
                    <Integer value="1" CustomEnum="true"/>
                    <CustomEnumList count="2">
                        <Enum value="kendrion"/>
                        <Enum value="2004"/>
                    </CustomEnumList>
                </Property>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Inertia" type="App::PropertyString" group="Ratings" doc="A spreadsheet can use each by this name" attr="9" ro="0" hide="0" status="153092098">
                    <String value="InertiaArmature 8.83e-06 kg m²"/>
                </Property>
                <Property name="InertiaArmature" type="App::PropertyFloat" group="Ratings" doc="In kg m²" attr="13" ro="0" hide="0" status="220200962">
                    <Float value="0.0000088300000000"/>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="Clutchcad"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="Mass" type="App::PropertyFloat" group="Ratings" doc="In kg" attr="9" ro="0" hide="0" status="153092098">
                    <Float value="0.1770000000000000"/>
                </Property>
                <Property name="Message" type="App::PropertyString" group="Part" doc="Why the last edit failed, or what else it changed" attr="9" ro="0" hide="0" status="153092098">
                    <String value="Not given, so the first printed choice was taken: voltage 24. This is not the catalogue&apos;s part: it has the user&apos;s own flange_holes = 3. The order line and the other ratings are the catalogue&apos;s."/>
                </Property>
                <Property name="Notes" type="App::PropertyStringList" group="Basis" doc="Warnings first; then corrections, doubts and limits" attr="9" ro="0" hide="0" status="153092098">
                    <StringList count="3">
                        <String value="This is not the catalogue&apos;s part: it has the user&apos;s own flange_holes = 3. The order line and the other ratings are the catalogue&apos;s."/>
                        <String value="The catalogue prints the flange&apos;s bolt circle and hole size, but not the number or the angle of the holes. Confirm both before drilling."/>
                        <String value="Beside the body, the flange&apos;s holes leave room for screw heads or nuts of Ø4 at most."/>
                    </StringList>
                </Property>
                <Property name="OrderLine" type="App::PropertyString" group="Part" doc="What to order; your own dimensions are not in it" attr="9" ro="0" hide="0" status="153092098">
                    <String value="14.110.04.101 - 24 V - Ø 8 - edition 2004"/>
                </Property>
                <Property name="OwnDimensions" type="App::PropertyStringList" group="Part" doc="Your own dimensions and ratings, one NAME = VALUE a line. Assumed lists the names worth measuring" attr="0" ro="0" hide="0" status="2097152">
                    <StringList count="1">
                        <String value="flange_holes = 3"/>
                    </StringList>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388608">
                    <PropertyPlacement Px="5.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="0.0000000000000000" Q2="0.0000000000000000" Q3="1.0000000000000000" A="0.0000000000000000" Ox="0.0000000000000000" Oy="0.0000000000000000" Oz="1.0000000000000000"/>
                </Property>
                <Property name="Proxy" type="App::PropertyPythonObject">
                    <Python value="bnVsbA==" encoded="yes" module="freecad.clutchcad.feature" class="Feature"/>
                </Property>
                <Property name="Ratings" type="App::PropertyStringList" group="Basis" doc="The catalogue&apos;s figures" attr="9" ro="0" hide="0" status="153092098">
                    <StringList count="17">
                        <String value="torque_nm = 2.2 Nm (printed): Rated torque at 100 rpm slip"/>
                        <String value="max_speed_rpm = 10000 rpm (printed): Highest speed"/>
                        <String value="voltage_v = 24 V (printed): Coil voltage, DC, +5 % / -10 %"/>
                        <String value="coil_power_w = 8 W (printed): Power of a coil at 20 °C"/>
                        <String value="insulation_class = B (printed): Insulation class (B: 130 °C)"/>
                        <String value="delay_time_ms = 8 ms (printed): Delay before the torque rises (t11)"/>
                        <String value="rise_time_ms = 17 ms (printed): Rise time of the torque (t12)"/>
                        <String value="engagement_time_ms = 25 ms (printed): Engagement time (t1)"/>
                        <String value="release_time_ms = 5 ms (printed): Release time with DC switching (t2)"/>
                        <String value="friction_work_j = 1250 J (printed): Permitted friction work in a single operation (Q_E)"/>
                        <String value="transition_frequency_per_h = 74 1/h (printed): Transition operating frequency (S_hü)"/>
                        <String value="air_gap_mm = 0.15 mm (printed): Rated air gap"/>
                        <String value="max_air_gap_mm = 0.375 mm (derived): Air gap at which to reset it"/>
                        <String value="mass_kg = 0.177 kg (derived): Mass"/>
                        <String value="component_mass_kg.stator = 0.14 kg (printed): Mass of the stator"/>
                        <String value="component_mass_kg.armature = 0.037 kg (printed): Mass of the armature with its hub"/>
                        <String value="inertia_kgm2.armature = 8.83e-06 kgm2 (printed): Inertia of the armature with its hub"/>
                    </StringList>
                </Property>
                <Property name="Shape" type="Part::PropertyPartShape">
                    <Part file="PartShape.brp"/>
                </Property>
                <Property name="Title" type="App::PropertyString" group="Part" doc="What it is" attr="9" ro="0" hide="0" status="153092098">
                    <String value="Flange-mounted brake, armature with hub (modified)"/>
                </Property>
                <Property name="Torque" type="App::PropertyFloat" group="Ratings" doc="Rated torque in Nm" attr="9" ro="0" hide="0" status="153092098">
                    <Float value="2.2000000000000002"/>
                </Property>
                <Property name="TypeCode" type="App::PropertyString" group="Part" doc="A type code, or a whole order line" attr="0" ro="0" hide="0" status="2097152">
                    <String value="14.110.04.101"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
                <Property name="Voltage" type="App::PropertyEnumeration" group="Variants" doc="24 V" attr="0" ro="0" hide="0" status="2097152">
                    <Integer value="0" CustomEnum="true"/>
                    <CustomEnumList count="1">
                        <Enum value="24"/>
                    </CustomEnumList>
                </Property>
            </Properties>
        </Object>
        <Object name="Clutchcad_Part" Extensions="True">
            <Extensions Count="1">
                <Extension type="App::OriginGroupExtension" name="OriginGroupExtension">
                </Extension>
            </Extensions>
            <Properties Count="15" TransientCount="1">
                <_Property name="_GroupTouched" type="App::PropertyBool" status="100663296"/>
                <Property name="Color" type="App::PropertyColor">
                    <PropertyColor value="4294967295"/>
                </Property>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Group" type="App::PropertyLinkList">
                    <LinkList count="6">
                        <Link value="Clutchcad"/>
                        <Link value="Clutchcad_StatorFlange"/>
                        <Link value="Clutchcad_CentringBore"/>
                        <Link value="Clutchcad_ArmatureBore"/>
                        <Link value="Clutchcad_HubScrew1"/>
                        <Link value="Clutchcad_CableOutlet"/>
                    </LinkList>
                </Property>
                <Property name="Id" type="App::PropertyString">
                    <String value=""/>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="14.110.04.101 (Clutchcad)"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="License" type="App::PropertyString">
                    <String value=""/>
                </Property>
                <Property name="LicenseURL" type="App::PropertyString">
                    <String value=""/>
                </Property>
                <Property name="Material" type="App::PropertyLink">
                    <Link value=""/>
                </Property>
                <Property name="Meta" type="App::PropertyMap">
                    <Map count="0">
                    </Map>
                </Property>
                <Property name="Origin" type="App::PropertyLink" status="67108864">
                    <Link value="Origin"/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388608">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="0.0000000000000000" Q2="0.0000000000000000" Q3="1.0000000000000000" A="0.0000000000000000" Ox="0.0000000000000000" Oy="0.0000000000000000" Oz="1.0000000000000000"/>
                </Property>
                <Property name="Type" type="App::PropertyString">
                    <String value=""/>
                </Property>
                <Property name="Uid" type="App::PropertyUUID">
                    <Uuid value="ffb7a63a-9f51-4518-97bf-15bc5013027b"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Origin" Extensions="True">
            <Extensions Count="1">
                <Extension type="App::GeoFeatureGroupExtension" name="GeoFeatureGroupExtension">
                </Extension>
            </Extensions>
            <Properties Count="5" TransientCount="2">
                <_Property name="Group" type="App::PropertyLinkList" status="16"/>
                <_Property name="_GroupTouched" type="App::PropertyBool" status="100663296"/>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="Origin"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="OriginFeatures" type="App::PropertyLinkList" status="67108864">
                    <LinkList count="6">
                        <Link value="X_Axis"/>
                        <Link value="Y_Axis"/>
                        <Link value="Z_Axis"/>
                        <Link value="XY_Plane"/>
                        <Link value="XZ_Plane"/>
                        <Link value="YZ_Plane"/>
                    </LinkList>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="X_Axis">
            <Properties Count="6" TransientCount="0">
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="X_Axis"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388616">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="0.0000000000000000" Q2="0.0000000000000000" Q3="1.0000000000000000" A="0.0000000000000000" Ox="0.0000000000000000" Oy="0.0000000000000000" Oz="1.0000000000000000"/>
                </Property>
                <Property name="Role" type="App::PropertyString" status="16777216">
                    <String value="X_Axis"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Y_Axis">
            <Properties Count="6" TransientCount="0">
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="Y_Axis"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388616">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.5000000000000000" Q1="0.5000000000000000" Q2="0.5000000000000000" Q3="0.5000000000000001" A="2.0943951023931953" Ox="0.5773502691896258" Oy="0.5773502691896258" Oz="0.5773502691896258"/>
                </Property>
                <Property name="Role" type="App::PropertyString" status="16777216">
                    <String value="Y_Axis"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Z_Axis">
            <Properties Count="6" TransientCount="0">
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="Z_Axis"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388616">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.5000000000000001" Q1="0.5000000000000001" Q2="0.5000000000000001" Q3="-0.4999999999999998" A="4.1887902047863905" Ox="0.5773502691896258" Oy="0.5773502691896258" Oz="0.5773502691896258"/>
                </Property>
                <Property name="Role" type="App::PropertyString" status="16777216">
                    <String value="Z_Axis"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="XY_Plane">
            <Properties Count="6" TransientCount="0">
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="XY_Plane"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388616">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="0.0000000000000000" Q2="0.0000000000000000" Q3="1.0000000000000000" A="0.0000000000000000" Ox="0.0000000000000000" Oy="0.0000000000000000" Oz="1.0000000000000000"/>
                </Property>
                <Property name="Role" type="App::PropertyString" status="16777216">
                    <String value="XY_Plane"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="XZ_Plane">
            <Properties Count="6" TransientCount="0">
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="XZ_Plane"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388616">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.7071067811865475" Q1="0.0000000000000000" Q2="0.0000000000000000" Q3="0.7071067811865475" A="1.5707963267948968" Ox="1.0000000000000000" Oy="0.0000000000000000" Oz="0.0000000000000000"/>
                </Property>
                <Property name="Role" type="App::PropertyString" status="16777216">
                    <String value="XZ_Plane"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="YZ_Plane">
            <Properties Count="6" TransientCount="0">
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="YZ_Plane"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388616">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.5000000000000000" Q1="0.5000000000000000" Q2="0.5000000000000000" Q3="0.5000000000000001" A="2.0943951023931953" Ox="0.5773502691896258" Oy="0.5773502691896258" Oz="0.5773502691896258"/>
                </Property>
                <Property name="Role" type="App::PropertyString" status="16777216">
                    <String value="YZ_Plane"/>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="true"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Clutchcad_StatorFlange" Extensions="True">
            <Extensions Count="1">
                <Extension type="Part::AttachExtension" name="AttachExtension">
                </Extension>
            </Extensions>
            <Properties Count="15" TransientCount="0">
                <Property name="AttacherType" type="App::PropertyString" status="8">
                    <String value="Attacher::AttachEngine3D"/>
                </Property>
                <Property name="AttachmentOffset" type="App::PropertyPlacement" status="4">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="1.0000000000000000" Q2="0.0000000000000000" Q3="0.0000000000000000" A="3.1415926535897931" Ox="0.0000000000000000" Oy="1.0000000000000000" Oz="0.0000000000000000"/>
                </Property>
                <Property name="Basis" type="App::PropertyString" group="Interface" doc="How far its data can be trusted" attr="9" ro="0" hide="0" status="153092098">
                    <String value="assumed"/>
                </Property>
                <Property name="ClutchcadInterface" type="App::PropertyString" group="Interface" doc="The interface that it stands for" attr="13" ro="0" hide="0" status="220200962">
                    <String value="stator_flange"/>
                </Property>
                <Property name="Data" type="App::PropertyString" group="Interface" doc="In mm, in the part&apos;s own coordinates" attr="9" ro="0" hide="0" status="153092098">
                    <String value="Ø54 h9, 2 along the axis, 3 x Ø3.4 on Ø47 from 45 deg; at (0, 0, 0) toward (0, 0, -1); assumed: flange_hole_angle"/>
                </Property>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="stator_flange (Clutchcad)"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="MapMode" type="App::PropertyEnumeration">
                    <Integer value="2"/>
                </Property>
                <Property name="MapPathParameter" type="App::PropertyFloat" status="8">
                    <Float value="0.0000000000000000"/>
                </Property>
                <Property name="MapReversed" type="App::PropertyBool">
                    <Bool value="false"/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388612">
                    <PropertyPlacement Px="5.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="1.0000000000000000" Q2="0.0000000000000000" Q3="0.0000000000000000" A="3.1415926535897931" Ox="0.0000000000000000" Oy="1.0000000000000000" Oz="0.0000000000000000"/>
                </Property>
                <Property name="Shape" type="Part::PropertyPartShape">
                    <Part file="PartShape1.brp"/>
                </Property>
                <Property name="Support" type="App::PropertyLinkSubList">
                    <LinkSubList count="1">
                        <Link obj="Clutchcad" sub=""/>
                    </LinkSubList>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="false"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Clutchcad_CentringBore" Extensions="True">
            <Extensions Count="1">
                <Extension type="Part::AttachExtension" name="AttachExtension">
                </Extension>
            </Extensions>
            <Properties Count="15" TransientCount="0">
                <Property name="AttacherType" type="App::PropertyString" status="8">
                    <String value="Attacher::AttachEngine3D"/>
                </Property>
                <Property name="AttachmentOffset" type="App::PropertyPlacement" status="4">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="1.0000000000000000" Q2="0.0000000000000000" Q3="0.0000000000000000" A="3.1415926535897931" Ox="0.0000000000000000" Oy="1.0000000000000000" Oz="0.0000000000000000"/>
                </Property>
                <Property name="Basis" type="App::PropertyString" group="Interface" doc="How far its data can be trusted" attr="9" ro="0" hide="0" status="153092098">
                    <String value="printed"/>
                </Property>
                <Property name="ClutchcadInterface" type="App::PropertyString" group="Interface" doc="The interface that it stands for" attr="13" ro="0" hide="0" status="220200962">
                    <String value="centring_bore"/>
                </Property>
                <Property name="Data" type="App::PropertyString" group="Interface" doc="In mm, in the part&apos;s own coordinates" attr="9" ro="0" hide="0" status="153092098">
                    <String value="Ø19 H8; at (0, 0, 0) toward (0, 0, -1)"/>
                </Property>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="centring_bore (Clutchcad)"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="MapMode" type="App::PropertyEnumeration">
                    <Integer value="2"/>
                </Property>
                <Property name="MapPathParameter" type="App::PropertyFloat" status="8">
                    <Float value="0.0000000000000000"/>
                </Property>
                <Property name="MapReversed" type="App::PropertyBool">
                    <Bool value="false"/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388612">
                    <PropertyPlacement Px="5.0000000000000000" Py="0.0000000000000000" Pz="0.0000000000000000" Q0="0.0000000000000000" Q1="1.0000000000000000" Q2="0.0000000000000000" Q3="0.0000000000000000" A="3.1415926535897931" Ox="0.0000000000000000" Oy="1.0000000000000000" Oz="0.0000000000000000"/>
                </Property>
                <Property name="Shape" type="Part::PropertyPartShape">
                    <Part file="PartShape2.brp"/>
                </Property>
                <Property name="Support" type="App::PropertyLinkSubList">
                    <LinkSubList count="1">
                        <Link obj="Clutchcad" sub=""/>
                    </LinkSubList>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="false"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Clutchcad_ArmatureBore" Extensions="True">
            <Extensions Count="1">
                <Extension type="Part::AttachExtension" name="AttachExtension">
                </Extension>
            </Extensions>
            <Properties Count="15" TransientCount="0">
                <Property name="AttacherType" type="App::PropertyString" status="8">
                    <String value="Attacher::AttachEngine3D"/>
                </Property>
                <Property name="AttachmentOffset" type="App::PropertyPlacement" status="4">
                    <PropertyPlacement Px="0.0000000000000000" Py="0.0000000000000000" Pz="37.3999999999999986" Q0="-0.0000000000000000" Q1="0.0000000000000000" Q2="-0.0000000000000000" Q3="1.0000000000000000" A="0.0000000000000000" Ox="0.0000000000000000" Oy="0.0000000000000000" Oz="1.0000000000000000"/>
                </Property>
                <Property name="Basis" type="App::PropertyString" group="Interface" doc="How far its data can be trusted" attr="9" ro="0" hide="0" status="153092098">
                    <String value="printed"/>
                </Property>
                <Property name="ClutchcadInterface" type="App::PropertyString" group="Interface" doc="The interface that it stands for" attr="13" ro="0" hide="0" status="220200962">
                    <String value="armature_bore"/>
                </Property>
                <Property name="Data" type="App::PropertyString" group="Interface" doc="In mm, in the part&apos;s own coordinates" attr="9" ro="0" hide="0" status="153092098">
                    <String value="Ø8 H7, 12 along the axis, keyway 2 P9 x 1 deep, for a k6 shaft; at (0, 0, 37.4) toward (0, 0, 1)"/>
                </Property>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="armature_bore (Clutchcad)"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="MapMode" type="App::PropertyEnumeration">
                    <Integer value="2"/>
                </Property>
                <Property name="MapPathParameter" type="App::PropertyFloat" status="8">
                    <Float value="0.0000000000000000"/>
                </Property>
                <Property name="MapReversed" type="App::PropertyBool">
                    <Bool value="false"/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388612">
                    <PropertyPlacement Px="5.0000000000000000" Py="0.0000000000000000" Pz="37.3999999999999986" Q0="0.0000000000000000" Q1="0.0000000000000000" Q2="0.0000000000000000" Q3="1.0000000000000000" A="0.0000000000000000" Ox="0.0000000000000000" Oy="0.0000000000000000" Oz="1.0000000000000000"/>
                </Property>
                <Property name="Shape" type="Part::PropertyPartShape">
                    <Part file="PartShape3.brp"/>
                </Property>
                <Property name="Support" type="App::PropertyLinkSubList">
                    <LinkSubList count="1">
                        <Link obj="Clutchcad" sub=""/>
                    </LinkSubList>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="false"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Clutchcad_HubScrew1" Extensions="True">
            <Extensions Count="1">
                <Extension type="Part::AttachExtension" name="AttachExtension">
                </Extension>
            </Extensions>
            <Properties Count="15" TransientCount="0">
                <Property name="AttacherType" type="App::PropertyString" status="8">
                    <String value="Attacher::AttachEngine3D"/>
                </Property>
                <Property name="AttachmentOffset" type="App::PropertyPlacement" status="4">
                    <PropertyPlacement Px="0.0000000000000000" Py="-8.5000000000000000" Pz="32.3999999999999986" Q0="0.7071067811865475" Q1="0.0000000000000000" Q2="-0.0000000000000000" Q3="0.7071067811865476" A="1.5707963267948966" Ox="1.0000000000000000" Oy="0.0000000000000000" Oz="-0.0000000000000000"/>
                </Property>
                <Property name="Basis" type="App::PropertyString" group="Interface" doc="How far its data can be trusted" attr="9" ro="0" hide="0" status="153092098">
                    <String value="assumed"/>
                </Property>
                <Property name="ClutchcadInterface" type="App::PropertyString" group="Interface" doc="The interface that it stands for" attr="13" ro="0" hide="0" status="220200962">
                    <String value="hub_screw_1"/>
                </Property>
                <Property name="Data" type="App::PropertyString" group="Interface" doc="In mm, in the part&apos;s own coordinates" attr="9" ro="0" hide="0" status="153092098">
                    <String value="M3; at (0, -8.5, 32.4) toward (0, -1, 0); assumed: hub_screw_angle, hub_screws"/>
                </Property>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="hub_screw_1 (Clutchcad)"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="MapMode" type="App::PropertyEnumeration">
                    <Integer value="2"/>
                </Property>
                <Property name="MapPathParameter" type="App::PropertyFloat" status="8">
                    <Float value="0.0000000000000000"/>
                </Property>
                <Property name="MapReversed" type="App::PropertyBool">
                    <Bool value="false"/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388612">
                    <PropertyPlacement Px="5.0000000000000000" Py="-8.5000000000000000" Pz="32.3999999999999986" Q0="0.7071067811865475" Q1="0.0000000000000000" Q2="0.0000000000000000" Q3="0.7071067811865476" A="1.5707963267948966" Ox="1.0000000000000000" Oy="0.0000000000000000" Oz="0.0000000000000000"/>
                </Property>
                <Property name="Shape" type="Part::PropertyPartShape">
                    <Part file="PartShape4.brp"/>
                </Property>
                <Property name="Support" type="App::PropertyLinkSubList">
                    <LinkSubList count="1">
                        <Link obj="Clutchcad" sub=""/>
                    </LinkSubList>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="false"/>
                </Property>
            </Properties>
        </Object>
        <Object name="Clutchcad_CableOutlet" Extensions="True">
            <Extensions Count="1">
                <Extension type="Part::AttachExtension" name="AttachExtension">
                </Extension>
            </Extensions>
            <Properties Count="15" TransientCount="0">
                <Property name="AttacherType" type="App::PropertyString" status="8">
                    <String value="Attacher::AttachEngine3D"/>
                </Property>
                <Property name="AttachmentOffset" type="App::PropertyPlacement" status="4">
                    <PropertyPlacement Px="0.0000000000000000" Py="24.5000000000000000" Pz="5.5000000000000000" Q0="0.0000000000000000" Q1="0.7071067811865476" Q2="0.7071067811865475" Q3="0.0000000000000000" A="3.1415926535897931" Ox="0.0000000000000000" Oy="0.7071067811865476" Oz="0.7071067811865475"/>
                </Property>
                <Property name="Basis" type="App::PropertyString" group="Interface" doc="How far its data can be trusted" attr="9" ro="0" hide="0" status="153092098">
                    <String value="assumed"/>
                </Property>
                <Property name="ClutchcadInterface" type="App::PropertyString" group="Interface" doc="The interface that it stands for" attr="13" ro="0" hide="0" status="220200962">
                    <String value="cable_outlet"/>
                </Property>
                <Property name="Data" type="App::PropertyString" group="Interface" doc="In mm, in the part&apos;s own coordinates" attr="9" ro="0" hide="0" status="153092098">
                    <String value="Ø3; at (0, 24.5, 5.5) toward (0, 1, 0); assumed: outlet_angle, outlet_reach, outlet_diameter"/>
                </Property>
                <Property name="ExpressionEngine" type="App::PropertyExpressionEngine" status="67108864">
                    <ExpressionEngine count="0">
                    </ExpressionEngine>
                </Property>
                <Property name="Label" type="App::PropertyString" status="134217728">
                    <String value="cable_outlet (Clutchcad)"/>
                </Property>
                <Property name="Label2" type="App::PropertyString" status="67108992">
                    <String value=""/>
                </Property>
                <Property name="MapMode" type="App::PropertyEnumeration">
                    <Integer value="2"/>
                </Property>
                <Property name="MapPathParameter" type="App::PropertyFloat" status="8">
                    <Float value="0.0000000000000000"/>
                </Property>
                <Property name="MapReversed" type="App::PropertyBool">
                    <Bool value="false"/>
                </Property>
                <Property name="Placement" type="App::PropertyPlacement" status="8388612">
                    <PropertyPlacement Px="5.0000000000000000" Py="24.5000000000000000" Pz="5.5000000000000000" Q0="0.0000000000000000" Q1="0.7071067811865476" Q2="0.7071067811865475" Q3="0.0000000000000000" A="3.1415926535897931" Ox="0.0000000000000000" Oy="0.7071067811865476" Oz="0.7071067811865475"/>
                </Property>
                <Property name="Shape" type="Part::PropertyPartShape">
                    <Part file="PartShape5.brp"/>
                </Property>
                <Property name="Support" type="App::PropertyLinkSubList">
                    <LinkSubList count="1">
                        <Link obj="Clutchcad" sub=""/>
                    </LinkSubList>
                </Property>
                <Property name="Visibility" type="App::PropertyBool" status="648">
                    <Bool value="false"/>
                </Property>
            </Properties>
        </Object>
    </ObjectData>
</Document>
