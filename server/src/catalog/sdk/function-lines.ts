// The buffer parameters that the SAL annotations of the Windows SDK state (microsoft/win32metadata d0f36303), for the
// functions that have no row in ../tables. buffers.ts explains the notation.
export const FUNCTION_LINES = `
ADsGetLastError 5 out:1,2,wide out:3,4,wide
AMGetErrorText# 3 out:1,2,text
AMValidateAndFixWaveFormatEx 2 out:0,1,bytes
AVIBuildFilter# 3 out:0,1,text
AVIFileInfo# 3 out:1,2,bytes
AVIFileReadData 4 out:2,&3,bytes
AVIFileWriteData 4 in:2,3,bytes
AVIStreamInfo# 3 out:1,2,bytes
AVIStreamRead 7 out:3,4,bytes
AVIStreamReadData 4 out:2,&3,bytes
AVIStreamReadFormat 4 out:2,&3,bytes
AVIStreamSetFormat 4 in:2,3,bytes
AVIStreamWrite 8 in:3,4,bytes
AVIStreamWriteData 4 in:2,3,bytes
AccessCheck 8 out:4,&5,bytes
AccessCheckByType 11 out:7,&8,bytes
AccessCheckByTypeResultList 11 out:7,&8,bytes
AddAce 5 in:3,4,bytes
AddDemoAppLicense 2 in:1,0,bytes
AddFontMemResourceEx 4 in:0,1,bytes
AddIScsiConnection# 9 in:7,6,narrow
AddJob# 5 out:2,3,bytes
AdjustTokenGroups 6 out:4,3,bytes
AdjustTokenPrivileges 6 out:4,3,bytes
AllJoynReceiveFromBus 5 out:1,2,bytes
AllJoynSendToBus 5 in:1,2,bytes
AlwaysNeedsMSMAPI 2 out:0,1,wide
AmsiNotifyOperation 5 in:1,2,bytes
AmsiScanBuffer 6 in:1,2,bytes
AppCacheCheckManifest 8 in:2,3,bytes in:4,5,bytes
AppCacheCreateAndCommitFile 5 in:3,4,bytes
AppCacheFinalize 4 in:1,2,bytes
ApplyDeltaProvidedB 5 out:3,4,bytes
ApplyPatchToFileByBuffers 11 in:0,1,bytes in:2,3,bytes
AssocQueryStringByKey# 6 out:4,&5,text
AssociateContextWithName 9 in:1,2,bytes
BCryptCreateHash 7 out:2,3,bytes in:4,5,bytes
BCryptCreateMultiHash 8 out:3,4,bytes in:5,6,bytes
BCryptDecapsulate 7 in:1,2,bytes out:3,4,bytes
BCryptDecrypt 10 in:1,2,bytes out:4,5,bytes out:6,7,bytes
BCryptDeriveKey 7 out:3,4,bytes
BCryptDeriveKeyCapi 5 out:2,3,bytes
BCryptDeriveKeyPBKDF2 9 in:1,2,bytes in:3,4,bytes out:6,7,bytes
BCryptDuplicateHash 5 out:2,3,bytes
BCryptDuplicateKey 5 out:2,3,bytes
BCryptEncapsulate 8 out:1,2,bytes out:4,5,bytes
BCryptEncrypt 10 in:1,2,bytes out:4,5,bytes out:6,7,bytes
BCryptExportKey 7 out:3,4,bytes
BCryptFinishHash 4 out:1,2,bytes
BCryptGenRandom 4 out:1,2,bytes
BCryptGenerateSymmetricKey 7 out:2,3,bytes in:4,5,bytes
BCryptGetProperty 6 out:2,3,bytes
BCryptHash 7 in:1,2,bytes in:3,4,bytes out:5,6,bytes
BCryptHashData 4 in:1,2,bytes
BCryptImportKey 9 out:4,5,bytes in:6,7,bytes
BCryptImportKeyPair 7 in:4,5,bytes
BCryptKeyDerivation 6 out:2,3,bytes
BCryptProcessMultiOperations 5 in:2,3,bytes
BCryptSetContextFunctionProperty 7 in:6,5,bytes
BCryptSetProperty 5 in:2,3,bytes
BCryptSignHash 8 in:2,3,bytes out:4,5,bytes
BCryptVerifySignature 7 in:2,3,bytes in:4,5,bytes
BackupRead 7 out:1,2,bytes
BackupWrite 7 in:1,2,bytes
BatteryClassQueryWmiDataBlock 7 out:6,5,bytes
BluetoothAuthenticateDevice 5 in:3,4,wide
BluetoothSdpEnumAttributes 4 in:0,1,bytes
BluetoothSdpGetAttributeValue 4 in:0,1,bytes
BluetoothSdpGetContainerElementData 4 in:0,1,bytes
BluetoothSdpGetElementData 3 in:0,1,bytes
BluetoothSdpGetString 6 in:0,1,bytes out:4,&5,wide
CMCheckColors 5 out:4,2,bytes
CMCheckColorsInGamut 4 out:2,3,bytes
CMGetPS2ColorRenderingDictionary 5 out:2,&3,bytes
CMGetPS2ColorRenderingIntent 4 out:2,&3,bytes
CMGetPS2ColorSpaceArray 6 out:3,&4,bytes
CM_Add_Res_Des 6 in:3,4,bytes
CM_Add_Res_Des_Ex 7 in:3,4,bytes
CM_Detect_Resource_Conflict 6 in:2,3,bytes
CM_Detect_Resource_Conflict_Ex 7 in:2,3,bytes
CM_Enumerate_Enumerators# 4 out:1,&2,text
CM_Enumerate_Enumerators_Ex# 5 out:1,&2,text
CM_Get_Class_Key_Name# 4 out:1,&2,text
CM_Get_Class_Key_Name_Ex# 5 out:1,&2,text
CM_Get_Class_Name# 4 out:1,&2,text
CM_Get_Class_Name_Ex# 5 out:1,&2,text
CM_Get_Class_PropertyW 6 out:3,&4,bytes
CM_Get_Class_Property_ExW 7 out:3,&4,bytes
CM_Get_Class_Registry_Property# 7 out:3,&4,bytes
CM_Get_DevNode_Custom_Property# 6 out:3,&4,bytes
CM_Get_DevNode_Custom_Property_Ex# 7 out:3,&4,bytes
CM_Get_DevNode_PropertyW 6 out:3,&4,bytes
CM_Get_DevNode_Property_ExW 7 out:3,&4,bytes
CM_Get_DevNode_Registry_Property# 6 out:3,&4,bytes
CM_Get_DevNode_Registry_Property_Ex# 7 out:3,&4,bytes
CM_Get_Device_ID_Ex# 5 out:1,2,text
CM_Get_Device_ID_List# 4 out:1,2,text
CM_Get_Device_ID_List_Ex# 5 out:1,2,text
CM_Get_Device_Interface_Alias# 5 out:2,&3,text
CM_Get_Device_Interface_Alias_Ex# 6 out:2,&3,text
CM_Get_Device_Interface_List# 5 out:2,3,text
CM_Get_Device_Interface_List_Ex# 6 out:2,3,text
CM_Get_Device_Interface_PropertyW 6 out:3,&4,bytes
CM_Get_Device_Interface_Property_ExW 7 out:3,&4,bytes
CM_Get_Res_Des_Data 4 out:1,2,bytes
CM_Get_Res_Des_Data_Ex 5 out:1,2,bytes
CM_Modify_Res_Des 6 in:3,4,bytes
CM_Modify_Res_Des_Ex 7 in:3,4,bytes
CM_Query_And_Remove_SubTree# 5 out:2,3,text
CM_Query_And_Remove_SubTree_Ex# 6 out:2,3,text
CM_Query_Arbitrator_Free_Data 5 out:0,1,bytes
CM_Query_Arbitrator_Free_Data_Ex 6 out:0,1,bytes
CM_Query_Resource_Conflict_List 7 in:3,4,bytes
CM_Register_Device_Interface# 6 out:3,&4,text
CM_Register_Device_Interface_Ex# 7 out:3,&4,text
CM_Request_Device_Eject# 5 out:2,3,text
CM_Request_Device_Eject_Ex# 6 out:2,3,text
CM_Set_Class_PropertyW 6 in:3,4,bytes
CM_Set_Class_Property_ExW 7 in:3,4,bytes
CM_Set_Class_Registry_Property# 6 in:2,3,bytes
CM_Set_DevNode_PropertyW 6 in:3,4,bytes
CM_Set_DevNode_Property_ExW 7 in:3,4,bytes
CM_Set_DevNode_Registry_Property# 5 in:2,3,bytes
CM_Set_DevNode_Registry_Property_Ex# 6 in:2,3,bytes
CM_Set_Device_Interface_PropertyW 6 in:3,4,bytes
CM_Set_Device_Interface_Property_ExW 7 in:3,4,bytes
CM_Write_UserPowerKey 8 in:5,6,bytes
CPDecrypt 7 out:5,&6,bytes
CPEncrypt 8 out:5,7,bytes
CPExportKey 7 out:5,&6,bytes
CPGenRandom 3 out:2,1,bytes
CPGetHashParam 6 out:3,&4,bytes
CPGetKeyParam 6 out:3,&4,bytes
CPGetProvParam 5 out:2,&3,bytes
CPHashData 5 in:2,3,bytes
CPImportKey 6 in:1,2,bytes
CPSignHash 7 out:5,&6,bytes
CPVerifySignature 7 in:2,3,bytes
CallNtPowerInformation 5 in:1,2,bytes out:3,4,bytes
CapabilitiesRequestAndCapabilitiesReply 3 out:1,2,narrow
CardAuthenticateChallenge 4 in:1,2,bytes
CardAuthenticateEx 8 in:3,4,bytes
CardAuthenticatePin 5 in:2,3,bytes
CardChangeAuthenticator 9 in:2,3,bytes in:4,5,bytes
CardChangeAuthenticatorEx 10 in:3,4,bytes in:6,7,bytes
CardGetAlgorithmProperty 7 out:3,4,bytes
CardGetContainerProperty 7 out:3,4,bytes
CardGetKeyProperty 7 out:3,4,bytes
CardGetProperty 6 out:2,3,bytes
CardGetSharedKeyHandle 6 in:1,2,bytes
CardImportSessionKey 9 in:6,7,bytes
CardProcessEncryptedData 9 out:5,6,bytes
CardSetContainerProperty 6 in:3,4,bytes
CardSetKeyProperty 6 in:3,4,bytes
CardSetProperty 5 in:2,3,bytes
CardUnblockPin 8 in:2,3,bytes in:4,5,bytes
CardWriteFile 6 in:4,5,bytes
CertAddEncodedCRLToStore 6 in:2,3,bytes
CertAddEncodedCTLToStore 6 in:2,3,bytes
CertAddEncodedCertificateToStore 6 in:2,3,bytes
CertAddEncodedCertificateToSystemStore# 3 in:1,2,bytes
CertAddSerializedElementToStore 8 in:1,2,bytes
CertCreateCRLContext 3 in:1,2,bytes
CertCreateCTLContext 3 in:1,2,bytes
CertCreateCTLEntryFromCertificateContextProperties 7 out:5,&6,bytes
CertCreateCertificateContext 3 in:1,2,bytes
CertCreateContext 6 in:2,3,bytes
CertGetCRLContextProperty 4 out:2,&3,bytes
CertGetCTLContextProperty 4 out:2,&3,bytes
CertGetCertificateContextProperty 4 out:2,&3,bytes
CertGetEnhancedKeyUsage 4 out:2,&3,bytes
CertGetIntendedKeyUsage 4 out:2,3,bytes
CertGetStoreProperty 4 out:2,&3,bytes
CertRDNValueToStr# 4 out:2,3,text
CertSerializeCRLStoreElement 4 out:2,&3,bytes
CertSerializeCTLStoreElement 4 out:2,&3,bytes
CertSerializeCertificateStoreElement 4 out:2,&3,bytes
CertStrToName# 7 out:4,&5,bytes
CfConvertToPlaceholder 6 in:1,2,bytes
CfGetPlaceholderRangeInfoForHydration 9 out:6,7,bytes
CfUpdatePlaceholder 9 in:2,3,bytes
CharLowerBuff# 2 out:0,1,text
CharToOemBuff# 3 out:1,2,narrow
CharUpperBuff# 2 out:0,1,text
CheckColors 5 out:4,2,bytes
CheckColorsInGamut 4 out:2,3,bytes
CheckNameLegalDOS8Dot3# 5 out:1,2,narrow
CimWriteStream 3 in:1,2,bytes
ClfsMgmtInstallPolicy 3 in:1,2,bytes
ClfsMgmtQueryPolicy 4 out:2,&3,bytes
ClusterAffinityRuleControl 9 in:4,5,bytes out:6,7,bytes
ClusterControl 8 in:3,4,bytes out:5,6,bytes
ClusterControlEx 9 in:3,4,bytes out:5,6,bytes
ClusterEncrypt 5 in:1,2,bytes
ClusterEnum 5 out:3,&4,wide
ClusterGroupControl 8 in:3,4,bytes out:5,6,bytes
ClusterGroupControlEx 9 in:3,4,bytes out:5,6,bytes
ClusterGroupEnum 5 out:3,&4,wide
ClusterGroupOpenEnumEx 6 in:1,2,bytes in:3,4,bytes
ClusterGroupSetControl 8 in:3,4,bytes out:5,6,bytes
ClusterGroupSetControlEx 9 in:3,4,bytes out:5,6,bytes
ClusterGroupSetEnum 4 out:2,&3,wide
ClusterNetInterfaceControl 8 in:3,4,bytes out:5,6,bytes
ClusterNetInterfaceControlEx 9 in:3,4,bytes out:5,6,bytes
ClusterNetInterfaceEnum 4 out:2,&3,wide
ClusterNetworkControl 8 in:3,4,bytes out:5,6,bytes
ClusterNetworkControlEx 9 in:3,4,bytes out:5,6,bytes
ClusterNetworkEnum 5 out:3,&4,wide
ClusterNodeControl 8 in:3,4,bytes out:5,6,bytes
ClusterNodeControlEx 9 in:3,4,bytes out:5,6,bytes
ClusterNodeEnum 5 out:3,&4,wide
ClusterRegBatchAddCommand 6 in:4,5,bytes
ClusterRegEnumKey 5 out:2,&3,wide
ClusterRegEnumValue 7 out:2,&3,wide out:5,&6,bytes
ClusterRegGetKeySecurity 4 out:2,&3,bytes
ClusterRegQueryValue 5 out:3,&4,bytes
ClusterResourceControl 8 in:3,4,bytes out:5,6,bytes
ClusterResourceControlAsUser 8 in:3,4,bytes out:5,6,bytes
ClusterResourceControlAsUserEx 9 in:3,4,bytes out:5,6,bytes
ClusterResourceControlEx 9 in:3,4,bytes out:5,6,bytes
ClusterResourceEnum 5 out:3,&4,wide
ClusterResourceOpenEnumEx 6 in:1,2,bytes in:3,4,bytes
ClusterResourceTypeControl 9 in:4,5,bytes out:6,7,bytes
ClusterResourceTypeControlAsUser 9 in:4,5,bytes out:6,7,bytes
ClusterResourceTypeControlAsUserEx 10 in:4,5,bytes out:6,7,bytes
ClusterResourceTypeControlEx 10 in:4,5,bytes out:6,7,bytes
ClusterResourceTypeEnum 5 out:3,&4,wide
CoInternetCombineUrl 7 out:3,4,wide
CoInternetParseIUri 7 out:3,4,wide
CoInternetParseUrl 7 out:3,4,wide
CoInternetQueryInfo 7 out:3,4,bytes
CollectionsListDeserializeFromBuffer 3 in:1,0,bytes
CollectionsListSerializeToBuffer 3 out:2,1,bytes
ComDBGetCurrentPortUsage 5 out:1,2,bytes
CommandLineFromMsiDescriptor 3 out:1,&2,wide
CommitUrlCacheEntryA 9 in:5,6,bytes
CommitUrlCacheEntryBinaryBlob 6 in:4,5,bytes
CommitUrlCacheEntryW 9 in:5,6,wide
CompareSecurityIds 5 in:0,1,bytes in:2,3,bytes
ConfigDriver 7 out:4,5,any
ConfigDriverW 7 out:4,5,wide
ConsoleControl 3 in:1,2,bytes
ConvertINetMultiByteToUnicode 6 out:4,&5,wide
ConvertINetString 7 out:5,&6,bytes
ConvertINetUnicodeToMultiByte 6 out:4,&5,bytes
ConvertInterfaceLuidToAlias 3 out:1,2,wide
ConvertInterfaceLuidToName# 3 out:1,2,text
CopySid 3 out:1,0,bytes
CreateEnclave 8 in:5,6,bytes
CreateIconFromResource 4 in:0,1,bytes
CreateIconFromResourceEx 7 in:0,1,bytes
CreateProfile 4 out:2,3,wide
CreateUrlCacheEntry# 5 out:3,=260,text
CreateUrlCacheEntryExW 6 out:3,=260,wide
CreateUserBoundKeyRequestForDeriveSharedSecret 7 in:2,3,bytes
CreateWellKnownSid 4 out:2,&3,bytes
CredPackAuthenticationBuffer# 5 out:3,&4,bytes
CredProtect# 6 in:1,2,text out:3,&4,text
CredProtectEx 6 in:1,2,wide out:3,&4,wide
CredUICmdLinePromptForCredentials# 9 out:3,4,text out:5,6,text
CredUIParseUserName# 5 out:1,2,text out:3,4,text
CredUIPromptForCredentials# 10 out:4,5,text out:6,7,text
CredUIPromptForWindowsCredentials# 9 in:3,4,bytes
CredUnPackAuthenticationBuffer# 9 in:1,2,bytes out:3,&4,text out:5,&6,text out:7,&8,text
CredUnmarshalTargetInfo 4 in:0,1,bytes
CredUnprotect# 5 in:1,2,text out:3,&4,text
CredUnprotectEx 5 in:1,2,wide out:3,&4,wide
CryptCATAdminCalcHashFromFileHandle 4 out:2,&1,bytes
CryptCATAdminCalcHashFromFileHandle2 5 out:3,&2,bytes
CryptCATAdminEnumCatalogFromHash 5 in:1,2,bytes
CryptCreateKeyIdentifierFromCSP 8 in:2,3,bytes out:6,&7,bytes
CryptDecodeMessage 13 in:4,5,bytes out:9,&10,bytes
CryptDecodeObject 7 in:2,3,bytes out:5,&6,bytes
CryptDecodeObjectEx 8 in:2,3,bytes
CryptDecrypt 6 out:4,&5,bytes
CryptDecryptAndVerifyMessageSignature 9 in:3,4,bytes out:5,&6,bytes
CryptDecryptMessage 6 in:1,2,bytes out:3,&4,bytes
CryptEncodeObject 5 out:3,&4,bytes
CryptEncrypt 7 out:4,6,bytes
CryptEncryptMessage 7 in:3,4,bytes out:5,&6,bytes
CryptEnumProviderTypes# 6 out:4,&5,text-bytes
CryptEnumProviders# 6 out:4,&5,text-bytes
CryptExportKey 6 out:4,&5,bytes
CryptExportPKCS8 7 out:5,&6,bytes
CryptExportPKCS8Ex 5 out:3,&4,bytes
CryptExportPublicKeyInfo 5 out:3,&4,bytes
CryptExportPublicKeyInfoEx 8 out:6,&7,bytes
CryptExportPublicKeyInfoFromBCryptKeyHandle 7 out:5,&6,bytes
CryptFormatObject 9 in:5,6,bytes out:7,&8,bytes
CryptGenRandom 3 out:2,1,bytes
CryptGetDefaultOIDDllList 4 out:2,&3,wide
CryptGetDefaultProvider# 5 out:3,&4,text-bytes
CryptGetHashParam 5 out:2,&3,bytes
CryptGetKeyIdentifierProperty 7 out:5,&6,bytes
CryptGetKeyParam 5 out:2,&3,bytes
CryptGetMessageCertificates 5 in:3,4,bytes
CryptGetMessageSignerCount 3 in:1,2,bytes
CryptGetOIDFunctionValue 7 out:5,&6,bytes
CryptGetObjectUrl 8 out:3,&4,bytes out:5,&6,bytes
CryptGetProvParam 5 out:2,&3,bytes
CryptHashCertificate 7 in:3,4,bytes out:5,&6,bytes
CryptHashCertificate2 7 in:3,4,bytes out:5,&6,bytes
CryptHashData 4 in:1,2,bytes
CryptHashMessage 9 out:5,&6,bytes out:7,&8,bytes
CryptHashPublicKeyInfo 7 out:5,&6,bytes
CryptHashToBeSigned 6 in:2,3,bytes out:4,&5,bytes
CryptImportKey 6 in:1,2,bytes
CryptMsgCountersignEncoded 7 in:1,2,bytes out:5,&6,bytes
CryptMsgEncodeAndSignCTL 6 out:4,&5,bytes
CryptMsgGetParam 5 out:3,&4,bytes
CryptMsgSignCTL 7 in:1,2,bytes out:5,&6,bytes
CryptMsgUpdate 4 in:1,2,bytes
CryptMsgVerifyCountersignatureEncoded 7 in:2,3,bytes in:4,5,bytes
CryptMsgVerifyCountersignatureEncodedEx 10 in:2,3,bytes in:4,5,bytes
CryptProtectDataNoUI 9 in:6,7,bytes
CryptRetrieveTimeStamp 10 in:5,6,bytes
CryptSIPGetSealedDigest 5 in:1,2,bytes out:3,&4,bytes
CryptSetOIDFunctionValue 7 in:5,6,bytes
CryptSignAndEncodeCertificate 9 out:7,&8,bytes
CryptSignAndEncryptMessage 8 in:4,5,bytes out:6,&7,bytes
CryptSignCertificate 9 in:3,4,bytes out:7,&8,bytes
CryptSignHash# 6 out:4,&5,bytes
CryptSignMessage 7 out:5,&6,bytes
CryptSignMessageWithKey 5 in:1,2,bytes out:3,&4,bytes
CryptStringToBinary# 7 out:3,&4,bytes
CryptUnprotectDataNoUI 9 in:6,7,bytes
CryptVerifyCertificateSignature 5 in:2,3,bytes
CryptVerifyDetachedMessageHash 8 in:1,2,bytes out:6,&7,bytes
CryptVerifyDetachedMessageSignature 8 in:2,3,bytes
CryptVerifyMessageHash 7 in:1,2,bytes out:3,&4,bytes out:5,&6,bytes
CryptVerifyMessageSignature 7 in:2,3,bytes out:4,&5,bytes
CryptVerifyMessageSignatureWithKey 6 in:2,3,bytes out:4,&5,bytes
CryptVerifySignature# 6 in:1,2,bytes
CryptVerifyTimeStampSignature 8 in:0,1,bytes in:2,3,bytes
CryptXmlSetHMACSecret 3 in:1,2,bytes
D3D10CompileEffectFromMemory 9 in:0,1,bytes
D3D10CompileShader 10 in:0,1,bytes
D3D10CreateEffectFromMemory 6 in:0,1,bytes
D3D10CreateEffectPoolFromMemory 5 in:0,1,bytes
D3D10DisassembleShader 5 in:0,1,bytes
D3D10GetInputAndOutputSignatureBlob 3 in:0,1,bytes
D3D10GetInputSignatureBlob 3 in:0,1,bytes
D3D10GetOutputSignatureBlob 3 in:0,1,bytes
D3D10GetShaderDebugInfo 3 in:0,1,bytes
D3D10PreprocessShader 7 in:0,1,bytes
D3D10ReflectShader 3 in:0,1,bytes
D3D12CreateRootSignatureDeserializer 4 in:0,1,bytes
D3D12CreateVersionedRootSignatureDeserializer 4 in:0,1,bytes
D3D12CreateVersionedRootSignatureDeserializerFromSubobjectInLibrary 5 in:0,1,bytes
D3D12EnableExperimentalFeatures 4 in:2,0,bytes
D3DCompile 11 in:0,1,bytes
D3DCompile2 14 in:0,1,bytes in:10,11,bytes
D3DDecompressShaders 8 in:0,1,bytes
D3DDisassemble 5 in:0,1,bytes
D3DDisassemble11Trace 7 in:0,1,bytes
D3DDisassembleRegion 8 in:0,1,bytes
D3DGetBlobPart 5 in:0,1,bytes
D3DGetDebugInfo 3 in:0,1,bytes
D3DGetInputAndOutputSignatureBlob 3 in:0,1,bytes
D3DGetInputSignatureBlob 3 in:0,1,bytes
D3DGetOutputSignatureBlob 3 in:0,1,bytes
D3DGetTraceInstructionOffsets 7 in:0,1,bytes
D3DPreprocess 7 in:0,1,bytes
D3DReflect 4 in:0,1,bytes
D3DReflectLibrary 4 in:0,1,bytes
D3DSetBlobPart 7 in:0,1,bytes in:4,5,bytes
D3DStripShader 4 in:0,1,bytes
DMOGetName 2 out:1,=80,wide
DRMAttest 5 out:4,&3,wide
DRMConstructCertificateChain 4 out:3,&2,wide
DRMDeconstructCertificateChain 4 out:3,&2,wide
DRMEncode 5 out:4,&3,wide
DRMEnumerateLicense 6 out:5,&4,wide
DRMGetApplicationSpecificData 6 out:3,&2,wide out:5,&4,wide
DRMGetIssuanceLicenseInfo 10 out:5,&4,wide out:7,&6,wide
DRMGetIssuanceLicenseTemplate 3 out:2,&1,wide
DRMGetMetaData 13 out:2,&1,wide out:4,&3,wide out:6,&5,wide out:8,&7,wide out:10,&9,wide out:12,&11,wide
DRMGetNameAndDescription 7 out:4,&3,wide out:6,&5,wide
DRMGetOwnerLicense 3 out:2,&1,wide
DRMGetRevocationPoint 12 out:2,&1,wide out:4,&3,wide out:6,&5,wide out:9,&8,wide out:11,&10,wide
DRMGetRightExtendedInfo 6 out:3,&2,wide out:5,&4,wide
DRMGetRightInfo 5 out:2,&1,wide
DRMGetSecurityProvider 5 out:2,&1,wide out:4,&3,wide
DRMGetServiceLocation 6 out:5,&4,wide
DRMGetSignedIssuanceLicenseEx 11 in:3,4,bytes
DRMGetUsagePolicy 16 out:5,&4,wide out:7,&6,wide out:9,&8,wide out:11,&10,wide out:13,&12,wide
DRMGetUserInfo 7 out:2,&1,wide out:4,&3,wide out:6,&5,wide
DRMVerify 8 out:2,&1,wide out:5,&4,wide out:7,&6,wide
DavAddConnection 6 in:4,5,bytes
DavGetExtendedError 4 out:2,&3,wide
DavGetHTTPFromUNCPath 3 out:1,&2,wide
DavGetTheLockOwnerOfTheFile 3 out:1,&2,wide-bytes
DavGetUNCFromHTTPPath 3 out:1,&2,wide
DceErrorInqText 2 out:1,=256,bytes
DceErrorInqTextA 2 out:1,=256,bytes
DceErrorInqTextW 2 out:1,=256,wide
DdeAddData 4 in:1,2,bytes
DdeCreateDataHandle 7 in:1,2,bytes
DdeGetData 4 out:1,2,bytes
Decompress 6 in:1,2,bytes out:3,4,bytes
DeltaNormalizeProvidedB 5 out:3,4,bytes
DescribePixelFormat 4 out:3,2,bytes
DetectAutoProxyUrl 3 out:0,1,narrow
DeviceDsmAddDataSetRange 4 out:0,1,bytes
DeviceDsmInitializeInput 6 out:1,2,bytes in:4,5,bytes
DeviceDsmInitializeOutput 4 out:1,2,bytes
DeviceDsmValidateInput 3 in:1,2,bytes
DeviceDsmValidateOutput 3 in:1,2,bytes
DeviceIoControl 8 in:2,3,bytes out:4,5,bytes
DevicePowerEnumDevices 5 out:3,&4,bytes
DhcpHlprAddV4PolicyCondition 10 in:7,8,bytes
DhcpRequestParams 9 out:6,&7,bytes
DhcpServerQueryDnsRegCredentials 5 out:2,1,wide out:4,3,wide
DiscardVirtualMemory 2 out:0,1,bytes
DnsConnectionGetProxyInfoForHostUrl 5 in:1,2,bytes
DnsConnectionGetProxyInfoForHostUrlEx 6 in:1,2,bytes
DnsHostnameToComputerName# 3 out:1,&2,text
DnsHostnameToComputerNameExW 3 out:1,&2,wide
DnsQueryConfig 6 out:4,&5,bytes
DoEnvironmentSubst# 2 out:0,1,text
DrawEscape 4 in:3,2,bytes
DrawShadowText 9 in:1,2,wide
DrawThemeText 9 in:4,5,wide
DrawThemeTextEx 9 in:4,5,wide
DrtGetEventData 3 out:2,1,bytes
DrtGetInstanceName 3 out:2,1,wide-bytes
DrtGetSearchPath 3 out:2,1,bytes
DrtGetSearchResult 3 out:2,1,bytes
DrvConvertDevMode 5 out:2,&3,bytes
DrvDocumentEvent 7 in:4,3,bytes out:6,5,bytes
DrvDrawEscape 6 in:5,4,bytes
DrvEnableDriver 3 in:2,1,bytes
DrvEnablePDEV 11 out:5,4,bytes out:7,6,bytes
DrvEscape 6 in:3,2,bytes out:5,4,bytes
DrvFontManagement 7 in:4,3,bytes out:6,5,bytes
DrvGetModes 3 out:2,1,bytes
DrvIcmCreateColorTransform 9 in:2,3,bytes in:4,5,bytes in:6,7,bytes
DrvQueryColorProfile 6 out:3,&4,bytes
DrvQueryDeviceSupport 8 in:5,4,bytes out:7,6,bytes
DrvQueryDriverInfo 4 out:1,2,bytes
DrvQueryFontData 7 out:5,6,bytes
DrvQueryTrueTypeTable 8 out:5,4,bytes
DrvRenderHint 4 in:3,2,bytes
DrvSplDeviceCaps 6 out:3,4,bytes
DsClientMakeSpnForTargetServer# 4 out:3,&2,text
DsCrackSpn2# 9 in:0,1,text out:3,&2,text out:5,&4,text out:7,&6,text
DsCrackSpn3W 11 out:3,&2,wide out:5,&4,wide out:8,&7,wide out:10,&9,wide
DsCrackSpn4W 12 out:3,&2,wide out:5,&4,wide out:7,&6,wide out:9,&8,wide out:11,&10,wide
DsCrackSpn# 8 out:2,&1,text out:4,&3,text out:6,&5,text
DsCrackUnquotedMangledRdn# 4 in:0,1,text
DsFreeDomainControllerInfo# 3 in:2,1,bytes
DsGetFriendlyClassName 3 out:1,2,wide
DsIsMangledRdnValue# 3 in:0,1,text
DsMakeSpn# 7 out:6,&5,text
DsQuoteRdnValue# 4 in:1,0,text out:3,&2,text
DsUnquoteRdnValue# 4 in:1,0,text out:3,&2,text
DtcGetTransactionManager 7 in:5,4,bytes
DtcGetTransactionManagerC 7 in:5,4,bytes
DwmGetWindowAttribute 4 out:2,3,bytes
DwmSetWindowAttribute 4 in:2,3,bytes
EXPERIMENTAL_WebAuthNDecodeGetAssertionRequest 3 in:1,0,bytes
EXPERIMENTAL_WebAuthNDecodeMakeCredentialRequest 3 in:1,0,bytes
EapHostPeerBeginSession 14 in:5,4,bytes in:7,6,bytes
EapHostPeerConfigBlob2Xml 6 in:3,2,bytes
EapHostPeerCredentialsXml2Blob 8 in:3,2,bytes
EapHostPeerGetEncryptedPassword 3 in:1,0,bytes
EapHostPeerGetIdentity 14 in:4,3,bytes in:6,5,bytes
EapHostPeerGetMethodProperties 10 in:5,4,bytes in:7,6,bytes
EapHostPeerInvokeConfigUI 8 in:4,3,bytes
EapHostPeerInvokeIdentityUI 13 in:5,4,bytes in:7,6,bytes
EapHostPeerInvokeInteractiveUI 6 in:2,1,bytes
EapHostPeerProcessReceivedPacket 5 in:2,1,bytes
EapHostPeerQueryCredentialInputFields 7 in:4,3,bytes
EapHostPeerQueryInteractiveUIInputFields 7 in:3,2,bytes
EapHostPeerQueryUIBlobFromInteractiveUIInputFields 9 in:3,2,bytes
EapHostPeerQueryUserBlobFromCredentialInputFields 9 in:4,3,bytes
EapHostPeerSetUIContext 5 in:2,1,bytes
EapMethodAuthenticatorBeginSession 9 in:5,4,bytes
EapMethodAuthenticatorInvokeConfigUI 9 in:5,4,bytes
EapMethodAuthenticatorReceivePacket 5 in:2,1,bytes
EapMethodAuthenticatorSendPacket 6 out:3,&2,bytes
EapPeerBeginSession 10 in:4,3,bytes in:6,5,bytes
EapPeerConfigBlob2Xml 6 in:2,3,bytes
EapPeerCredentialsXml2Blob 8 in:3,4,bytes
EapPeerGetIdentity 11 in:2,1,bytes in:4,3,bytes
EapPeerGetMethodProperties 10 in:5,4,bytes in:7,6,bytes
EapPeerGetResponsePacket 4 out:2,&1,bytes
EapPeerInvokeConfigUI 8 in:4,3,bytes
EapPeerInvokeIdentityUI 11 in:4,3,bytes in:6,5,bytes
EapPeerInvokeInteractiveUI 7 in:3,2,bytes
EapPeerProcessRequestPacket 5 in:2,1,bytes
EapPeerQueryCredentialInputFields 7 in:4,3,bytes
EapPeerQueryInteractiveUIInputFields 7 in:3,2,bytes
EapPeerQueryUIBlobFromInteractiveUIInputFields 9 in:3,2,bytes
EapPeerQueryUserBlobFromCredentialInputFields 9 in:4,3,bytes
EapPeerSetUIContext 5 in:2,1,bytes
EasEncryptProvGetDeviceLockoutData 2 out:0,&1,bytes
EasEncryptProvUpdateDeviceLockoutState 2 in:0,1,bytes
EcEnumNextSubscription 4 out:2,1,wide
EditStreamSetInfo# 3 in:1,2,bytes
EnclaveCopyIntoEnclave 3 out:0,2,bytes in:1,2,bytes
EnclaveCopyOutOfEnclave 3 out:0,2,bytes in:1,2,bytes
EnclaveEncryptDataForTrustlet 6 in:0,1,bytes out:3,4,bytes
EnclaveGetAttestationReport 4 out:1,2,bytes
EnclaveGetEnclaveInformation 2 out:1,0,bytes
EnclaveSealData 7 in:0,1,bytes out:4,5,bytes
EnclaveUnsealData 7 in:0,1,bytes out:2,3,bytes
EnclaveVerifyAttestationReport 3 in:1,2,bytes
EngDeviceIoControl 7 in:2,3,bytes out:4,5,bytes
EngEnumForms 6 out:2,3,bytes
EngGetForm 6 in:3,4,bytes
EngGetPrinter 5 out:2,3,bytes
EngGetPrinterData 6 out:3,4,bytes
EngGetPrinterDriver 6 out:3,4,bytes
EngGetType1FontList 6 out:1,2,bytes
EngMultiByteToUnicodeN 5 out:0,1,wide-bytes in:3,4,bytes
EngMultiByteToWideChar 5 out:1,2,wide-bytes in:3,4,bytes
EngProbeForRead 3 in:0,1,bytes
EngProbeForReadAndWrite 3 out:0,1,bytes
EngQueryDeviceAttribute 6 in:2,3,bytes out:5,5,bytes
EngRenderHint 4 in:3,2,bytes
EngSecureMem 2 in:0,1,bytes
EngSetPrinterData 5 in:3,4,bytes
EngUnicodeToMultiByteN 5 out:0,1,bytes in:3,4,bytes
EngWideCharToMultiByte 5 in:1,2,bytes out:3,4,bytes
EngWritePrinter 4 in:1,2,bytes
EnumColorProfiles# 5 out:2,&3,bytes
EnumDependentServices# 6 out:2,3,bytes
EnumDirTree 6 out:3,=260,any
EnumDirTreeW 6 out:3,=260,wide
EnumForms# 6 out:2,3,bytes
EnumJobs# 8 out:4,5,bytes
EnumMonitors# 6 out:2,3,bytes
EnumPorts# 6 out:2,3,bytes
EnumPrintProcessorDatatypes# 7 out:3,4,bytes
EnumPrintProcessors# 7 out:3,4,bytes
EnumPrinterData# 9 out:2,3,text-bytes out:6,7,bytes
EnumPrinterDataEx# 6 out:2,3,bytes
EnumPrinterDrivers# 7 out:3,4,bytes
EnumPrinterKey# 5 out:2,3,text-bytes
EnumPrinters# 7 out:3,4,bytes
EnumProcesses 3 out:0,1,bytes
EnumProtocols# 3 out:1,&2,bytes
EnumServicesStatus# 8 out:3,4,bytes
EnumServicesStatusEx# 10 out:4,5,bytes
EnumSystemFirmwareTables 3 out:1,2,bytes
EnumerateTraceGuidsEx 6 in:1,2,bytes out:3,4,bytes
EventAccessQuery 3 out:1,&2,bytes
EventDataDescCreate 3 in:1,2,bytes
EventSetInformation 4 in:2,3,bytes
EvtFormatMessage 9 out:7,6,wide
EvtGetChannelConfigProperty 6 out:4,3,bytes
EvtGetEventInfo 5 out:3,2,bytes
EvtGetEventMetadataProperty 6 out:4,3,bytes
EvtGetExtendedStatus 3 out:1,0,wide
EvtGetLogInfo 5 out:3,2,bytes
EvtGetObjectArrayProperty 7 out:5,4,bytes
EvtGetPublisherMetadataProperty 6 out:4,3,bytes
EvtGetQueryInfo 5 out:3,2,bytes
EvtNextChannelPath 4 out:2,1,wide
EvtNextPublisherId 4 out:2,1,wide
EvtRender 7 out:4,3,bytes
ExtCreateRegion 3 in:2,1,bytes
ExtEscape 6 in:3,2,bytes out:5,4,bytes
ExtractAssociatedIcon# 3 out:1,=128,text
ExtractAssociatedIconEx# 4 out:1,=128,text
FIOReadFile 4 in:1,2,bytes
FIOReadFileEx 7 in:1,2,bytes
FIOWriteFile 4 out:1,2,bytes
FIOWriteFileEx 7 out:1,3,bytes
FaxDevVirtualDeviceCreation 5 out:1,=128,wide
FilterAttach 5 out:4,3,wide-bytes
FilterAttachAtAltitude 6 out:5,4,wide-bytes
FilterConnectCommunicationPort 6 in:2,3,bytes
FilterFindFirst 5 out:1,2,bytes
FilterFindNext 5 out:2,3,bytes
FilterGetDosName 3 out:1,2,wide
FilterGetInformation 5 out:2,3,bytes
FilterGetMessage 4 out:1,2,bytes
FilterInstanceFindFirst 6 out:2,3,bytes
FilterInstanceFindNext 5 out:2,3,bytes
FilterInstanceGetInformation 5 out:2,3,bytes
FilterReplyMessage 3 in:1,2,bytes
FilterSendMessage 6 in:1,2,bytes out:3,4,bytes
FilterVolumeFindFirst 5 out:1,2,bytes
FilterVolumeFindNext 5 out:2,3,bytes
FilterVolumeInstanceFindFirst 6 out:2,3,bytes
FilterVolumeInstanceFindNext 5 out:2,3,bytes
FindCertsByIssuer 7 out:0,&1,bytes in:3,4,bytes
FindContextFromName 8 in:1,2,bytes
FindDebugInfoFile 3 out:2,=260,narrow
FindDebugInfoFileEx 5 out:2,=260,any
FindDebugInfoFileExW 5 out:2,=260,wide
FindExecutableImage 3 out:2,=260,narrow
FindExecutableImageEx 5 out:2,=260,any
FindExecutableImageExW 5 out:2,=260,wide
FindFileInPath 8 out:7,=260,narrow
FindFileInSearchPath 7 out:6,=260,narrow
FindFirstFileNameTransactedW 5 out:3,&2,wide
FindFirstFileNameW 4 out:3,&2,wide
FindFirstUrlCacheContainer# 4 out:1,&2,bytes
FindFirstUrlCacheEntry# 3 out:1,&2,bytes
FindFirstUrlCacheEntryEx# 9 out:4,&5,bytes
FindFirstVolumeMountPoint# 3 out:1,2,text
FindMimeFromData 8 in:2,3,bytes
FindNLSString 7 in:2,3,wide in:4,5,wide
FindNLSStringEx 10 in:2,3,wide in:4,5,wide
FindNextFileNameW 3 out:2,&1,wide
FindNextUrlCacheContainer# 3 out:1,&2,bytes
FindNextUrlCacheEntry# 3 out:1,&2,bytes
FindNextUrlCacheEntryEx# 6 out:1,&2,bytes
FindNextVolumeMountPoint# 3 out:1,2,text
FindPackagesByPackageFamily 7 out:5,&4,wide
FindStringOrdinal 6 in:1,2,wide in:3,4,wide
FindSyncContextFromName 8 in:1,2,bytes
FlushInstructionCache 3 in:1,2,bytes
FlushPrinter 5 in:1,2,bytes
FmtIdToPropStgName 2 out:1,=32,wide
FormatApplicationUserModelId 4 out:3,&2,wide
GdiComment 3 in:2,1,bytes
GdipEmfToWmfBits 5 out:2,1,bytes
GdipGetFamilyName 3 out:1,=32,wide
GdipGetImageDecoders 3 out:2,1,bytes
GdipGetImageEncoders 3 out:2,1,bytes
GdipGetPathTypes 3 out:1,2,bytes
GdipGetRegionData 4 out:1,2,bytes
GdipPathIterEnumerate 5 out:3,4,bytes
GenerateCopyFilePaths 9 out:4,&5,wide out:6,&7,wide
GenerateDerivedKey 10 in:2,1,bytes in:4,3,bytes
GetAcceptLanguages# 2 out:0,&1,text
GetAclInformation 4 out:1,2,bytes
GetAdaptersAddresses 5 out:3,&4,bytes
GetAdaptersInfo 2 out:0,&1,bytes
GetAddressByName# 10 out:6,&7,bytes out:8,&9,text
GetAllAttachedVirtualDiskPhysicalPaths 2 out:1,&0,wide-bytes
GetAltTabInfo# 5 out:3,4,text
GetApiSetModuleBaseName 4 out:2,1,wide
GetAppContainerNamedObjectPath 5 out:3,2,wide
GetApplicationRestartSettings 4 out:1,&2,wide
GetApplicationUserModelId 3 out:2,&1,wide
GetApplicationUserModelIdFromToken 3 out:2,&1,wide
GetBestResultString 3 out:2,&1,wide
GetBitmapBits 3 out:2,1,bytes
GetCORRequiredVersion 3 out:0,1,wide
GetCORSystemDirectory 3 out:0,1,wide
GetCORVersion 3 out:0,1,wide
GetCachedSigningLevel 6 out:3,&4,bytes
GetCalendarInfoEx 7 out:4,5,wide
GetCharacterPlacement# 6 in:1,2,text
GetClassFileOrMime 7 in:2,3,bytes
GetClusterGroupState 3 out:1,&2,wide
GetClusterInformation 4 out:1,&2,wide
GetClusterNetInterface 5 out:3,&4,wide
GetClusterNetInterfaceEx 5 out:3,&4,wide
GetClusterNetworkId 3 out:1,&2,wide
GetClusterNodeId 3 out:1,&2,wide
GetClusterNotify 6 out:3,&4,wide
GetClusterNotifyV2 14 out:3,&4,bytes out:5,&6,wide out:7,&8,wide out:9,&10,wide out:11,&12,wide
GetClusterQuorumResource 6 out:1,&2,wide out:3,&4,wide
GetClusterResourceDependencyExpression 3 out:1,&2,wide
GetClusterResourceNetworkName 3 out:1,&2,wide
GetClusterResourceState 5 out:1,&2,wide out:3,&4,wide
GetColorDirectory# 3 out:1,&2,text-bytes
GetColorProfileElement 6 out:4,&3,bytes
GetColorProfileFromHandle 3 out:1,&2,bytes
GetCommConfig 3 out:1,&2,bytes
GetComponentPath 5 out:2,3,wide
GetComponentPathOrInstall 6 out:3,&4,wide
GetComputerObjectName# 3 out:1,&2,text
GetConsoleCommandHistory# 3 out:0,1,text-bytes
GetConsoleInputExeName# 2 out:1,0,text
GetConsoleKeyboardLayoutName# 1 out:0,=9,text
GetCryptoTransform 8 in:6,5,bytes
GetCurrentApplicationUserModelId 2 out:1,&0,wide
GetCurrentPackageFamilyName 2 out:1,&0,wide
GetCurrentPackageFullName 2 out:1,&0,wide
GetCurrentPackageId 2 out:1,&0,bytes
GetCurrentPackageInfo 4 out:2,&1,bytes
GetCurrentPackageInfo2 5 out:3,&2,bytes
GetCurrentPackageInfo3 5 out:3,&2,bytes
GetCurrentPackagePath 2 out:1,&0,wide
GetCurrentPackagePath2 3 out:2,&1,wide
GetDefaultCommConfig# 3 out:1,&2,bytes
GetDefaultUserProfileDirectory# 2 out:0,&1,text
GetDeviceGammaRamp 2 out:1,=1536,bytes
GetDeviceID 4 out:0,1,bytes
GetDeviceIDString 4 out:0,1,wide
GetDeviceManagementConfigInfo 3 out:2,&1,wide
GetDurationFormat 7 out:5,6,wide
GetDurationFormatEx 7 out:5,6,wide
GetEnhMetaFileBits 3 out:2,1,bytes
GetEnhMetaFileDescription# 3 out:2,1,text
GetEnhMetaFileHeader 3 out:2,1,bytes
GetEnhMetaFilePixelFormat 3 out:2,1,bytes
GetEventLogInformation 5 out:2,3,bytes
GetExpandedName# 2 out:1,=260,text
GetExtendedTcpTable 6 out:0,&1,bytes
GetExtendedUdpTable 6 out:0,&1,bytes
GetFieldData 5 out:4,3,bytes
GetFileInformationByHandleEx 4 out:2,3,bytes
GetFileInformationByName 4 out:2,3,bytes
GetFileMUIInfo 4 out:2,&3,bytes
GetFileMUIPath 7 out:2,&3,wide out:4,&5,wide
GetFileNameFromBrowse 7 out:1,2,wide
GetFilePatchSignature# 9 out:8,7,text-bytes
GetFilePatchSignatureByBuffer 10 out:0,1,bytes out:9,8,bytes
GetFilePatchSignatureByHandle 9 out:8,7,bytes
GetFileSecurity# 5 out:2,3,bytes
GetFileVersion 4 out:1,2,wide
GetFileVersionInfo# 4 out:3,2,bytes
GetFileVersionInfoEx# 5 out:4,3,bytes
GetFirmwareEnvironmentVariable# 4 out:2,3,bytes
GetFirmwareEnvironmentVariableEx# 5 out:2,3,bytes
GetFontData 5 out:3,4,bytes
GetForm# 6 out:3,4,bytes
GetFriendlyNameOfCert# 3 out:1,2,text
GetFullPathNameTransacted# 5 out:2,1,text
GetGeoInfoEx 4 out:2,3,wide
GetGestureExtraArgs 3 out:2,1,bytes
GetGlyphIndices# 5 in:1,2,text
GetGlyphOutline# 7 out:5,4,bytes
GetHostNameW 2 out:0,1,wide
GetICMProfile# 3 out:2,&1,text
GetIScsiInitiatorNodeName# 1 out:0,=224,text
GetIfTable 3 out:0,&1,bytes
GetImageDecoders 3 out:2,1,bytes
GetImageEncoders 3 out:2,1,bytes
GetInputLine 3 out:1,2,narrow
GetInterfaceContextTableForHostName 6 in:3,4,bytes
GetInterfaceInfo 2 out:0,&1,bytes
GetIpAddrTable 3 out:0,&1,bytes
GetIpErrorString 3 out:1,&2,wide
GetIpForwardTable 3 out:0,&1,bytes
GetIpNetTable 3 out:0,&1,bytes
GetJob# 6 out:3,4,bytes
GetJobAttributesEx 6 out:3,4,bytes
GetKernelObjectSecurity 5 out:2,3,bytes
GetKeyboardState 1 out:0,=256,bytes
GetLeftSeparator 3 out:2,&1,wide
GetLogColorSpace# 3 out:1,2,bytes
GetLogicalProcessorInformation 2 out:0,&1,bytes
GetLogicalProcessorInformationEx 3 out:1,&2,bytes
GetLongPathNameTransacted# 4 out:1,2,text
GetManagementAppHyperlink 2 out:1,0,wide
GetMapiDllPath 4 out:1,2,wide
GetMetaFileBitsEx 3 out:2,1,bytes
GetNameByType# 3 out:1,2,text-bytes
GetNamedPipeClientComputerName# 3 out:1,2,text-bytes
GetNamedPipeHandleState# 7 out:5,6,text
GetNetScheduleAccountInformation 3 out:2,1,wide
GetNetworkInformation 5 out:3,4,wide
GetNetworkParams 2 out:0,&1,bytes
GetNtmsMediaPoolName# 4 out:2,&3,text
GetNtmsUIOptions# 5 out:3,&4,text
GetOutlineTextMetrics# 3 out:2,1,bytes
GetOwnerModuleFromPidAndInfo 5 out:3,&4,bytes
GetOwnerModuleFromTcp6Entry 4 out:2,&3,bytes
GetOwnerModuleFromTcpEntry 4 out:2,&3,bytes
GetOwnerModuleFromUdp6Entry 4 out:2,&3,bytes
GetOwnerModuleFromUdpEntry 4 out:2,&3,bytes
GetPS2ColorRenderingDictionary 5 out:2,&3,bytes
GetPS2ColorRenderingIntent 4 out:2,&3,bytes
GetPS2ColorSpaceArray 6 out:3,&4,bytes
GetPackageApplicationIds 4 out:2,&1,bytes
GetPackageFamilyName 3 out:2,&1,wide
GetPackageFamilyNameFromToken 3 out:2,&1,wide
GetPackageFullName 3 out:2,&1,wide
GetPackageFullNameFromToken 3 out:2,&1,wide
GetPackageId 3 out:2,&1,bytes
GetPackageInfo 5 out:3,&2,bytes
GetPackageInfo2 6 out:4,&3,bytes
GetPackagePath 4 out:3,&2,wide
GetPackagePathByFullName 3 out:2,&1,wide
GetPackagePathByFullName2 4 out:3,&2,wide
GetPackagesByPackageFamily 5 out:4,&3,wide
GetPerAdapterInfo 3 out:1,&2,bytes
GetPerTcp6ConnectionEStats 11 out:2,4,bytes out:5,7,bytes out:8,10,bytes
GetPerTcpConnectionEStats 11 out:2,4,bytes out:5,7,bytes out:8,10,bytes
GetPrintProcessorCapabilities 5 out:2,3,bytes
GetPrinter# 5 out:2,3,bytes
GetPrinterData# 6 out:3,4,bytes
GetPrinterDataEx# 7 out:4,5,bytes
GetPrinterDriver2# 7 out:4,5,bytes
GetPrinterDriver# 6 out:3,4,bytes
GetPrinterDriverPackagePath# 7 out:4,5,text
GetPrivateObjectSecurity 5 out:2,3,bytes
GetPrivateProfileStruct# 5 out:2,3,bytes
GetProcessInformation 4 out:2,3,bytes
GetProcessMemoryInfo 3 out:1,2,bytes
GetProcessMitigationPolicy 4 out:2,3,bytes
GetProcessPreferredUILanguages 4 out:2,&3,wide
GetProcessorSystemCycleTime 3 out:1,&2,bytes
GetRasterizerCaps 2 out:0,1,bytes
GetRawInputBuffer 3 out:0,&1,bytes
GetRawInputData 5 out:2,&3,bytes
GetRawInputDeviceInfo# 4 out:2,&3,bytes
GetRegionData 3 out:2,1,bytes
GetRequestedRuntimeInfo 11 out:5,6,wide out:8,9,wide
GetRequestedRuntimeVersion 4 out:1,2,wide
GetRequestedRuntimeVersionForCLSID 5 out:1,2,wide
GetRightSeparator 3 out:2,&1,wide
GetRoleText# 3 out:1,2,text
GetRuntimeAttestationReport 5 out:3,&4,bytes
GetService# 7 out:4,&5,bytes
GetServiceDirectory 5 out:2,3,wide
GetSetSympath 3 out:1,2,narrow
GetSharedServiceDirectory 5 out:2,3,wide
GetStagedPackagePathByFullName 3 out:2,&1,wide
GetStagedPackagePathByFullName2 4 out:3,&2,wide
GetStandardColorSpaceProfile# 4 out:2,&3,text-bytes
GetStateText# 3 out:1,2,text
GetStringScripts 5 out:3,4,wide
GetStringTypeA 5 in:2,3,narrow
GetStringTypeExA 5 in:2,3,narrow
GetSystemCpuSetInformation 5 out:0,1,bytes
GetSystemFirmwareTable 4 out:2,3,bytes
GetSystemPreferredUILanguages 4 out:2,&3,wide
GetSystemWow64Directory2# 3 out:0,1,text
GetTabbedTextExtent# 5 in:1,2,text
GetTapeParameters 4 out:3,&2,bytes
GetTcp6Table 3 out:0,&1,bytes
GetTcp6Table2 3 out:0,&1,bytes
GetTcpTable 3 out:0,&1,bytes
GetTcpTable2 3 out:0,&1,bytes
GetTextExtentExPoint# 7 in:1,2,text
GetThemeAnimationProperty 7 out:4,5,bytes
GetThemeAnimationTransform 7 out:4,5,bytes
GetThemeDocumentationProperty 4 out:2,3,wide
GetThemeFilename 6 out:4,5,wide
GetThemeString 6 out:4,5,wide
GetThemeSysString 4 out:2,3,wide
GetThemeTextExtent 9 in:4,5,wide
GetThemeTimingFunction 5 out:2,3,bytes
GetThreadInformation 4 out:2,3,bytes
GetThreadPreferredUILanguages 4 out:2,&3,wide
GetTokenInformation 5 out:2,3,bytes
GetTransactionInformation 7 out:6,5,wide
GetUILanguageFallbackList 3 out:0,1,wide
GetUILanguageInfo 5 out:2,&3,wide
GetUdp6Table 3 out:0,&1,bytes
GetUdpTable 3 out:0,&1,bytes
GetUniDirectionalAdapterInfo 2 out:0,&1,bytes
GetUrlCacheContainerInfo# 4 out:1,&2,bytes
GetUrlCacheEntryInfo# 3 out:1,&2,bytes
GetUrlCacheEntryInfoEx# 7 out:1,&2,bytes
GetUrlCacheGroupAttribute# 6 out:3,&4,bytes
GetUserBoundKeyAuthContext 5 in:1,2,bytes
GetUserDefaultGeoName 2 out:0,1,wide
GetUserObjectSecurity 5 out:2,3,bytes
GetUserPreferredUILanguages 4 out:2,&3,wide
GetVersionFromProcess 4 out:1,2,wide
GetVirtualDiskInformation 4 out:2,&1,bytes
GetVirtualDiskMetadata 4 out:3,&2,bytes
GetVirtualDiskPhysicalPath 3 out:2,&1,wide-bytes
GetVolumeInformationByHandleW 8 out:1,2,wide out:6,7,wide
GetWinMetaFileBits 5 out:2,1,bytes
GetWindowFeedbackSetting 5 out:4,&3,bytes
GetWindowsAccountDomainSid 3 out:1,&2,bytes
GetWsChanges 3 out:1,2,bytes
GetWsChangesEx 3 out:1,&2,bytes
GopherCreateLocator# 7 out:5,&6,text
GopherGetAttribute# 8 out:3,4,bytes
HashData 4 in:0,1,bytes out:2,3,bytes
HdvReadGuestMemory 4 out:3,2,bytes
HdvWriteGuestMemory 4 in:3,2,bytes
HeapQueryInformation 5 out:2,3,bytes
HeapSetInformation 4 in:2,3,bytes
HidD_GetConfiguration 3 out:1,2,bytes
HidD_GetFeature 3 out:1,2,bytes
HidD_GetIndexedString 4 out:2,3,bytes
HidD_GetInputReport 3 out:1,2,bytes
HidD_GetManufacturerString 3 out:1,2,bytes
HidD_GetMsGenreDescriptor 3 out:1,2,bytes
HidD_GetPhysicalDescriptor 3 out:1,2,bytes
HidD_GetProductString 3 out:1,2,bytes
HidD_GetSerialNumberString 3 out:1,2,bytes
HidD_SetConfiguration 3 in:1,2,bytes
HidD_SetFeature 3 in:1,2,bytes
HidD_SetOutputReport 3 in:1,2,bytes
HidP_GetButtonArray 9 in:7,8,bytes
HidP_GetData 6 out:4,5,bytes
HidP_GetScaledUsageValue 8 in:6,7,bytes
HidP_GetUsageValue 8 in:6,7,bytes
HidP_GetUsageValueArray 9 out:4,5,bytes in:7,8,bytes
HidP_GetUsages 8 out:6,7,bytes
HidP_GetUsagesEx 7 in:5,6,bytes
HidP_InitializeReportForID 5 out:3,4,bytes
HidP_SetButtonArray 9 out:7,8,bytes
HidP_SetData 6 in:4,5,bytes
HidP_SetScaledUsageValue 8 out:6,7,bytes
HidP_SetUsageValue 8 out:6,7,bytes
HidP_SetUsageValueArray 9 in:4,5,bytes out:7,8,bytes
HidP_SetUsages 8 in:6,7,bytes
HidP_UnsetUsages 8 in:6,7,bytes
HttpDeleteServiceConfiguration 5 in:2,3,bytes
HttpQueryRequestProperty 9 in:3,4,bytes out:5,6,bytes
HttpQueryRequestQueueProperty 7 out:2,3,bytes
HttpQueryServerSessionProperty 5 out:2,3,bytes
HttpQueryServiceConfiguration 8 in:2,3,bytes out:4,5,bytes
HttpQueryUrlGroupProperty 5 out:2,3,bytes
HttpReadFragmentFromCache 7 out:3,4,bytes
HttpReceiveClientCertificate 7 out:3,4,bytes
HttpReceiveHttpRequest 7 out:3,4,bytes
HttpReceiveRequestEntityBody 7 out:3,4,bytes
HttpSendRequest# 5 in:1,2,text in:3,4,bytes
HttpSetRequestProperty 6 in:3,4,bytes
HttpSetRequestQueueProperty 6 in:2,3,bytes
HttpSetServerSessionProperty 4 in:2,3,bytes
HttpSetServiceConfiguration 5 in:2,3,bytes
HttpSetUrlGroupProperty 4 in:2,3,bytes
HttpUpdateServiceConfiguration 5 in:2,3,bytes
HttpWebSocketClose 4 in:2,3,bytes
HttpWebSocketQueryCloseStatus 5 out:2,3,bytes
HttpWebSocketReceive 5 out:1,2,bytes
HttpWebSocketSend 4 in:2,3,bytes
HttpWebSocketShutdown 4 in:2,3,bytes
ICDraw 6 in:3,4,bytes
ICGetInfo 3 out:1,2,bytes
IDListContainerIsConsistent 2 in:0,1,bytes
IEGetProtectedModeCookie 5 out:2,&3,wide
IERegSetValueEx 6 in:4,5,bytes
IERegisterWritableRegistryValue 6 in:4,5,bytes
IEShowOpenFileDialog 9 out:1,2,wide
IStream_Read 3 out:1,2,bytes
IStream_Write 3 in:1,2,bytes
Icmp6ParseReplies 2 out:0,1,bytes
Icmp6SendEcho2 12 in:6,7,bytes out:9,10,bytes
IcmpParseReplies 2 out:0,1,bytes
IcmpSendEcho 8 in:2,3,bytes out:5,6,bytes
IcmpSendEcho2 11 in:5,6,bytes out:8,9,bytes
IcmpSendEcho2Ex 12 in:6,7,bytes out:9,10,bytes
IdnToAscii 5 in:1,2,wide out:3,4,wide
IdnToNameprepUnicode 5 in:1,2,wide out:3,4,wide
IdnToUnicode 5 in:1,2,wide out:3,4,wide
ImeConversionList 5 out:2,3,bytes
ImeInquire 3 out:1,=16,generic
ImeSetCompositionString 6 in:2,3,bytes in:4,5,bytes
ImmGetCandidateList# 4 out:2,3,bytes
ImmGetConversionList# 6 out:3,4,bytes
ImmGetGuideLine# 4 out:2,3,text-bytes
ImmGetImeMenuItems# 6 out:4,5,bytes
ImmSetCompositionString# 6 in:2,3,bytes in:4,5,bytes
InitPropVariantFromBuffer 3 in:0,1,bytes
InitVariantFromBuffer 3 in:0,1,bytes
InitializeAcl 3 out:0,1,bytes
InitializeContext 4 out:0,&3,bytes
InitializeContext2 5 out:0,&3,bytes
InitializeEnclave 5 in:2,3,bytes
InitializePrintProvidor 3 out:0,1,bytes
InitializeProcThreadAttributeList 4 out:0,&3,bytes
InitializeUserBoundKeySession 5 in:0,1,bytes
InternalInternetGetCookie 3 out:1,&2,narrow
InternetAlgIdToString# 4 out:1,&2,text
InternetConvertUrlFromWireToWideChar 8 in:0,1,narrow
InternetCrackUrl# 4 in:0,1,text
InternetEnumPerSiteCookieDecision# 4 out:0,&1,text
InternetGetConnectedStateEx# 4 out:1,2,text
InternetGetCookie# 4 out:2,&3,text
InternetOpenUrl# 6 in:2,3,text
InternetQueryOption# 4 out:2,&3,bytes
InternetSecurityProtocolToString# 4 out:1,&2,text
InternetWriteFile 4 in:1,2,bytes
InvalidateName 3 in:1,2,bytes
IsDeviceRegisteredWithManagement 3 out:2,1,wide
IsHostInProxyBypassList 3 in:1,2,narrow
IsNLSDefinedString 5 in:3,4,wide
IsNormalizedString 3 in:1,2,wide
IsTextUnicode 3 in:0,1,bytes
JetAddColumn# 7 in:4,5,bytes
JetCreateIndex# 7 in:4,5,bytes
JetEscrowUpdate 9 in:3,4,bytes out:5,6,bytes
JetGetAttachInfo# 3 out:0,1,bytes
JetGetAttachInfoInstance# 4 out:1,2,bytes
JetGetBookmark 5 out:2,3,bytes
JetGetColumnInfo# 7 out:4,5,bytes
JetGetCurrentIndex# 4 out:2,3,bytes
JetGetCursorInfo 5 out:2,3,bytes
JetGetDatabaseFileInfo# 4 out:1,2,bytes
JetGetDatabaseInfo# 5 out:2,3,bytes
JetGetErrorInfoW 5 out:1,2,bytes
JetGetIndexInfo# 7 out:4,5,bytes
JetGetInstanceMiscInfo 4 out:1,2,bytes
JetGetLogInfo# 3 out:0,1,bytes
JetGetLogInfoInstance2# 5 out:1,2,bytes
JetGetLogInfoInstance# 4 out:1,2,bytes
JetGetObjectInfo# 8 out:5,6,bytes
JetGetRecordPosition 4 out:2,3,bytes
JetGetSecondaryIndexBookmark 9 out:2,3,bytes out:5,6,bytes
JetGetSessionParameter 5 out:2,3,bytes
JetGetSystemParameter# 6 out:4,5,bytes
JetGetTableColumnInfo# 6 out:3,4,bytes
JetGetTableIndexInfo# 6 out:3,4,bytes
JetGetTableInfo# 5 out:2,3,bytes
JetGetThreadStats 2 out:0,1,bytes
JetGetTruncateLogInfoInstance# 4 out:1,2,bytes
JetGotoBookmark 4 in:2,3,bytes
JetGotoSecondaryIndexBookmark 7 in:2,3,bytes in:4,5,bytes
JetMakeKey 5 in:2,3,bytes
JetOpenTable# 7 in:3,4,bytes
JetReadFile 4 out:1,2,bytes
JetReadFileInstance 5 out:2,3,bytes
JetRetrieveColumn 8 out:3,4,bytes
JetRetrieveKey 6 out:2,3,bytes
JetSetColumn 7 in:3,4,bytes
JetSetColumnDefaultValue# 7 in:4,5,bytes
JetSetSessionParameter 4 in:2,3,bytes
JetUpdate 5 out:2,3,bytes
JetUpdate2 6 out:2,3,bytes
JsCreateExternalArrayBuffer 5 out:0,1,bytes
JsPointerToString 3 in:0,1,wide
JsSerializeScript 3 out:1,&2,bytes
KsDeviceGetBusData 5 in:2,4,bytes
KsDeviceSetBusData 5 in:2,4,bytes
KsDispatchFastIoDeviceControlFailure 9 in:2,3,bytes out:4,5,bytes
KsFastMethodHandler 8 in:1,2,bytes out:3,4,bytes
KsFastPropertyHandler 8 in:1,2,bytes in:3,4,bytes
KsFilterGenerateEvents 7 in:4,3,bytes
KsGenerateDataEvent 3 in:2,1,bytes
KsGenerateEvents 7 in:4,3,bytes
KsPinGenerateEvents 7 in:4,3,bytes
KsPinSubmitFrame 5 in:1,2,bytes
KsQueryInformationFile 4 out:1,2,bytes
KsReadFile 8 out:4,5,bytes
KsSetInformationFile 4 in:1,2,bytes
KsStreamIo 11 out:7,8,bytes
KsSynchronousDeviceControl 7 in:2,3,bytes out:4,5,bytes
KsSynchronousIoControlDevice 8 in:3,4,bytes out:5,6,bytes
KsWriteFile 8 in:4,5,bytes
LCMapString# 6 in:2,3,text out:4,5,text
LCMapStringEx 9 in:2,3,wide out:4,5,wide
LZRead 3 out:1,2,bytes
LcidToRfc1766A 3 out:1,2,bytes
LcidToRfc1766W 3 out:1,2,wide
LdapUTF8ToUnicode 4 in:0,1,narrow out:2,3,wide
LdapUnicodeToUTF8 4 in:0,1,wide out:2,3,narrow
LoadEnclaveData 9 in:2,3,bytes in:5,6,bytes
LoadStringByReference 7 out:3,4,wide
LoadStringRC 4 out:1,2,wide
LoadStringRCEx 6 out:2,3,wide
LoginIScsiTarget# 13 in:9,8,narrow
LookupAccountNameLocal# 6 out:1,&2,bytes out:3,&4,text
LookupAccountSidLocal# 6 out:1,&2,text out:3,&4,text
LsaCallAuthenticationPackage 7 in:2,3,bytes
LsaLogonUser 14 in:4,5,bytes
MDEncryptData 8 in:3,4,bytes
MDImportSessionKey 6 in:4,5,bytes
MFCalculateBitmapImageSize 4 in:0,1,bytes
MFCreateVideoMediaTypeFromBitMapInfoHeaderEx 10 in:0,1,bytes
MFDeserializePresentationDescriptor 3 in:1,0,bytes
MFGetAttributesAsBlob 3 out:1,2,bytes
MFGetLocalId 3 in:0,1,bytes
MFGetMFTMerit 4 in:2,1,bytes
MFGetWorkQueueMMCSSClass 3 out:1,&2,wide
MFInitAttributesFromBlob 3 in:1,2,bytes
MFInitMediaTypeFromMFVideoFormat 3 in:1,2,bytes
MFInitMediaTypeFromMPEG1VideoInfo 4 in:1,2,bytes
MFInitMediaTypeFromMPEG2VideoInfo 4 in:1,2,bytes
MFInitMediaTypeFromVideoInfoHeader 4 in:1,2,bytes
MFInitMediaTypeFromVideoInfoHeader2 4 in:1,2,bytes
MFInitMediaTypeFromWaveFormatEx 3 in:1,2,bytes
MFValidateMediaTypeSize 3 in:1,2,bytes
MIMEAssociationDialog# 6 out:4,5,text
MI_Context_GetLocale 3 out:2,=128,narrow
MI_Deserializer_Class_GetClassName 6 in:1,2,bytes out:3,&4,narrow
MI_Deserializer_Class_GetParentClassName 6 in:1,2,bytes out:3,&4,narrow
MI_Deserializer_DeserializeClass 12 in:2,3,bytes
MI_Deserializer_DeserializeInstance 11 in:2,3,bytes
MI_Deserializer_Instance_GetClassName 6 in:1,2,bytes out:3,&4,narrow
MI_DestinationOptions_GetCredentialsPasswordAt 7 out:3,4,narrow
MI_Serializer_SerializeClass 6 out:3,4,bytes
MI_Serializer_SerializeInstance 6 out:3,4,bytes
MI_SubscriptionDeliveryOptions_GetCredentialsPasswordAt 7 out:3,4,narrow
MQADsPathToFormatName 3 out:1,&2,wide
MQCreateQueue 4 out:2,&3,wide
MQGetQueueSecurity 5 out:2,3,bytes
MQGetSecurityContext 3 in:0,1,bytes
MQGetSecurityContextEx 3 in:0,1,bytes
MQHandleToFormatName 3 out:1,&2,wide
MQInstanceToFormatName 3 out:1,&2,wide
MQPathNameToFormatName 3 out:1,&2,wide
MakeAbsoluteSD 11 out:1,&2,bytes out:3,&4,bytes out:5,&6,bytes out:7,&8,bytes out:9,&10,bytes
MakeSelfRelativeSD 3 out:1,&2,bytes
MappingRecognizeText 6 in:1,2,wide
MesDecodeBufferHandleCreate 3 in:0,1,bytes
MesEncodeFixedBufferHandleCreate 4 out:0,1,bytes
MoveClusterGroupEx 5 in:3,4,bytes
MoveClusterGroupEx2 6 in:3,4,bytes
MprAdminGetPDCServer 3 out:2,=18,wide
MprAdminInterfaceGetCredentials 5 out:2,=257,wide out:3,=257,wide out:4,=16,wide
MprConfigGetFriendlyName 4 out:2,3,wide-bytes
MprConfigGetGuidName 4 out:2,3,wide-bytes
MprConfigInterfaceTransportAdd 7 in:4,5,bytes
MprConfigInterfaceTransportSetInfo 5 in:3,4,bytes
MprConfigTransportCreate 9 in:3,4,bytes in:5,6,bytes
MprConfigTransportSetInfo 7 in:2,3,bytes in:4,5,bytes
MrmCreateResourceIndexerFromPreviousPriData 6 in:3,4,bytes
MrmCreateResourceIndexerFromPreviousSchemaData 6 in:3,4,bytes
MrmDumpPriDataInMemory 7 in:0,1,bytes in:2,3,bytes
MrmIndexEmbeddedData 5 in:2,3,bytes
MsiEnumClients# 3 out:2,=39,text
MsiEnumClientsEx# 8 out:4,=39,text out:6,&7,text
MsiEnumComponentCosts# 8 out:4,&5,text
MsiEnumComponentQualifiers# 6 out:2,&3,text out:4,&5,text
MsiEnumComponentsEx# 7 out:3,=39,text out:5,&6,text
MsiEnumFeatures# 4 out:2,=39,text out:3,=39,text
MsiEnumPatches# 5 out:2,=39,text out:3,&4,text
MsiEnumPatchesEx# 10 out:5,=39,text out:6,=39,text out:8,&9,text
MsiEnumProductsEx# 8 out:4,=39,text out:6,&7,text
MsiExtractPatchXMLData# 4 out:2,&3,text
MsiGetComponentPathEx# 6 out:4,&5,text
MsiGetFeatureInfo# 7 out:3,&4,text out:5,&6,text
MsiGetFileSignatureInformation# 5 out:3,&4,bytes
MsiGetFileVersion# 5 out:1,&2,text out:3,&4,text
MsiGetPatchInfo# 4 out:2,&3,text
MsiGetPatchInfoEx# 7 out:5,&6,text
MsiGetProductInfoEx# 6 out:4,&5,text
MsiGetProductInfoFromScript# 8 out:1,=39,text out:4,&5,text out:6,&7,text
MsiGetShortcutTarget# 4 out:1,=39,text out:2,=39,text out:3,=39,text
MsiGetUserInfo# 7 out:1,&2,text out:3,&4,text out:5,&6,text
MsiLocateComponent# 3 out:1,&2,text
MsiProvideAssembly# 6 out:4,&5,text
MsiProvideComponent# 6 out:4,&5,text
MsiProvideQualifiedComponent# 5 out:3,&4,text
MsiProvideQualifiedComponentEx# 8 out:6,&7,text
MsiRecordReadStream 4 out:2,&3,bytes
MsiSourceListEnumMediaDisks# 10 out:6,&7,text out:8,&9,text
MsiSourceListEnumSources# 7 out:5,&6,text
MsiSourceListGetInfo# 7 out:5,&6,text
MsiSummaryInfoGetProperty# 7 out:5,&6,text
MsiViewGetError# 3 out:1,&2,text
MxdcGetPDEVAdjustment 7 in:2,1,bytes in:4,3,bytes out:6,5,bytes
NCryptCreateClaim 8 out:4,5,bytes
NCryptDecapsulate 7 in:1,2,bytes out:3,4,bytes
NCryptDecrypt 8 in:1,2,bytes out:4,5,bytes
NCryptDeriveKey 7 out:3,4,bytes
NCryptEncapsulate 8 out:1,2,bytes out:4,5,bytes
NCryptEncrypt 8 in:1,2,bytes out:4,5,bytes
NCryptExportKey 8 out:4,5,bytes
NCryptGetProperty 6 out:2,3,bytes
NCryptImportKey 8 in:5,6,bytes
NCryptKeyDerivation 6 out:2,3,bytes
NCryptProtectSecret 8 in:2,3,bytes
NCryptQueryProtectionDescriptorName 4 out:1,&2,wide
NCryptSetProperty 5 in:2,3,bytes
NCryptSignHash 8 in:2,3,bytes out:4,5,bytes
NCryptStreamUpdate 4 in:1,2,bytes
NCryptUnprotectSecret 8 in:2,3,bytes
NCryptVerifyClaim 8 in:4,5,bytes
NCryptVerifySignature 7 in:2,3,bytes in:4,5,bytes
NPAddConnection4 7 in:2,3,bytes in:5,6,bytes
NPEnumResource 4 out:2,&3,bytes
NPFMXGetPermHelp 6 out:3,&4,bytes
NPFormatNetworkName 5 out:1,&2,wide
NPGetAddressByName 9 out:4,&5,bytes
NPGetConnection 3 out:1,&2,wide
NPGetConnection3 4 out:2,&3,bytes
NPGetPersistentUseOptionsForConnection 5 in:1,2,bytes
NPGetPropertyText 6 out:3,4,wide
NPGetResourceInformation 4 out:1,&2,bytes
NPGetResourceParent 3 out:1,&2,bytes
NPGetService 6 out:4,&5,bytes
NPGetUniversalName 4 out:2,&3,bytes
NPGetUser 3 out:1,&2,wide
NPLoadNameSpaces 3 out:1,&2,bytes
NPSearchDialog 5 out:2,3,bytes
NetRequestOfflineDomainJoin 4 in:0,1,bytes
NetRequestProvisioningPackageInstall 5 in:0,1,bytes
NormalizeFileForPatchSignature 10 out:0,1,bytes
NormalizeString 5 in:1,2,wide out:3,4,wide
NtNotifyChangeMultipleKeys 12 out:9,10,bytes
NtQueryMultipleValueKey 6 out:3,&4,bytes
NtQueryObject 5 out:2,3,bytes
NtSetInformationKey 4 in:2,3,bytes
NtSetInformationThread 4 in:2,3,bytes
OEMCommand 4 in:2,3,bytes
OEMCompression 5 in:1,3,bytes out:2,4,bytes
OEMDriverDMS 4 out:1,2,bytes
OEMEnableDriver 3 out:2,1,bytes
OEMEnablePDEV 9 out:5,4,bytes out:7,6,bytes
OEMEscape 6 in:3,2,bytes out:5,4,bytes
OEMFilterGraphics 3 in:1,2,bytes
OEMFontManagement 7 in:4,3,bytes out:6,5,bytes
OEMGetInfo 4 out:1,2,bytes
OEMHalftonePattern 8 in:6,7,bytes
OEMIcmCreateColorTransform 9 in:2,3,bytes in:4,5,bytes in:6,7,bytes
OEMOutputCharStr 5 in:4,3,bytes
OEMQueryColorProfile 8 out:5,&6,bytes
OEMQueryDeviceSupport 8 in:5,4,bytes out:7,6,bytes
OEMQueryFontData 7 out:5,6,bytes
OEMTTYGetInfo 5 out:2,3,bytes
ObtainUserAgentString 3 out:1,&2,narrow
OemToCharBuff# 3 out:1,2,text
OfferVirtualMemory 3 out:0,1,bytes
OfflineClusterGroupEx 4 in:2,3,bytes
OfflineClusterResourceEx 4 in:2,3,bytes
OfflineClusterResourceEx2 5 in:2,3,bytes
OleQueryName 3 out:1,&2,bytes
OnlineClusterGroupEx 5 in:3,4,bytes
OnlineClusterGroupEx2 6 in:3,4,bytes
OnlineClusterResourceEx 4 in:2,3,bytes
OnlineClusterResourceEx2 5 in:2,3,bytes
PSFormatForDisplay 5 out:3,4,wide
PSGetNamedPropertyFromPropertyStorage 4 in:0,1,bytes
PSGetPropertyFromPropertyStorage 4 in:0,1,bytes
PSPropertyBag_ReadStr 4 out:2,3,wide
PSStringFromPropertyKey 3 out:1,2,wide
PackageFamilyNameFromFullName 3 out:2,&1,wide
PackageFamilyNameFromId 3 out:2,&1,wide
PackageFullNameFromId 3 out:2,&1,wide
PackageIdFromFullName 4 out:3,&2,bytes
PackageNameAndPublisherIdFromFamilyName 5 out:2,&1,wide out:4,&3,wide
ParseApplicationUserModelId 5 out:2,&1,wide out:4,&3,wide
ParseX509EncodedCertificateForListBoxEntry 4 in:0,1,bytes out:2,&3,narrow
PathBuildRoot# 2 out:0,=4,text
PathCchAddBackslashEx 4 out:0,1,wide
PathCchStripPrefix 2 out:0,1,wide
PathCommonPrefix# 3 out:2,=260,text
PathFindOnPath# 2 out:0,=260,text
PathGetShortPath 1 out:0,=260,wide
PathMakeUniqueName 5 out:0,1,wide
PathProcessCommand 4 out:1,2,wide
PathResolve 3 out:0,=260,wide
PathYetAnotherMakeUniqueName 4 out:0,=260,wide
PdhEnumLogSetNames# 3 out:1,&2,text
PdhEnumMachines# 3 out:1,&2,text
PdhEnumMachinesH# 3 out:1,&2,text
PdhEnumObjectItems# 9 out:3,&4,text out:5,&6,text
PdhEnumObjectItemsH# 9 out:3,&4,text out:5,&6,text
PdhEnumObjects# 6 out:2,&3,text
PdhEnumObjectsH# 6 out:2,&3,text
PdhExpandCounterPath# 3 out:1,&2,text
PdhExpandWildCardPath# 5 out:2,&3,text
PdhExpandWildCardPathH# 5 out:2,&3,text
PdhGetCounterInfo# 4 out:3,&2,bytes
PdhGetDataSourceTimeRange# 4 out:2,&3,bytes
PdhGetDataSourceTimeRangeH 4 out:2,&3,bytes
PdhGetDefaultPerfCounter# 5 out:3,&4,text
PdhGetDefaultPerfCounterH# 5 out:3,&4,text
PdhGetDefaultPerfObject# 4 out:2,&3,text
PdhGetDefaultPerfObjectH# 4 out:2,&3,text
PdhGetFormattedCounterArray# 5 out:4,&2,bytes
PdhGetRawCounterArray# 4 out:3,&1,bytes
PdhLookupPerfNameByIndex# 4 out:2,&3,text
PdhMakeCounterPath# 4 out:1,&2,text
PdhParseCounterPath# 4 out:1,&2,bytes
PdhParseInstanceName# 6 out:1,&2,text out:3,&4,text
PdhReadRawLogRecord 4 out:2,&3,bytes
PdhSelectDataSource# 4 out:2,&3,text
PeerDistClientAddContentInformation 5 in:3,2,bytes
PeerDistClientAddData 5 in:3,2,bytes
PeerDistClientBlockRead 6 out:3,2,bytes
PeerDistClientGetInformationByHandle 5 out:4,3,bytes
PeerDistClientStreamRead 6 out:3,2,bytes
PeerDistServerCancelAsyncOperation 4 in:2,1,bytes
PeerDistServerOpenContentInformation 8 in:2,1,bytes
PeerDistServerOpenContentInformationEx 9 in:2,1,bytes
PeerDistServerPublishAddToStream 5 in:3,2,bytes
PeerDistServerPublishStream 8 in:2,1,bytes
PeerDistServerRetrieveContentInformation 5 out:3,2,bytes
PeerDistServerUnpublish 3 in:2,1,bytes
PeerGraphSendData 5 in:4,3,bytes
PeerGroupSendData 5 in:4,3,bytes
PerfAddCounters 3 out:1,2,bytes
PerfDeleteCounters 3 out:1,2,bytes
PerfEnumerateCounterSetInstances 5 out:2,3,bytes
PerfQueryCounterData 4 out:1,2,bytes
PerfQueryCounterInfo 4 out:1,2,bytes
PerfQueryCounterSetRegistrationInfo 7 out:4,5,bytes
PerfSetCounterSetInfo 3 out:1,2,bytes
PickIconDlg 4 out:1,2,wide
PifMgr_GetProperties 5 out:2,3,bytes
PifMgr_SetProperties 5 in:2,3,bytes
PlayGdiScriptOnPrinterIC 6 in:1,2,bytes out:3,4,bytes
PolyDraw 4 in:2,3,bytes
PowerEnumerate 7 out:5,&6,bytes
PowerReadACValue 7 out:5,&6,bytes
PowerReadDCValue 7 out:5,&6,bytes
PowerReadDescription 6 out:4,&5,bytes
PowerReadFriendlyName 6 out:4,&5,bytes
PowerReadIconResourceSpecifier 6 out:4,&5,bytes
PowerReadPossibleDescription 6 out:4,&5,bytes
PowerReadPossibleFriendlyName 6 out:4,&5,bytes
PowerReadPossibleValue 7 out:5,&6,bytes
PowerReadValueUnitsSpecifier 5 out:3,&4,bytes
PowerWriteDescription 6 in:4,5,bytes
PowerWriteFriendlyName 6 in:4,5,bytes
PowerWriteIconResourceSpecifier 6 in:4,5,bytes
PowerWritePossibleDescription 6 in:4,5,bytes
PowerWritePossibleFriendlyName 6 in:4,5,bytes
PowerWritePossibleValue 7 in:5,6,bytes
PowerWriteValueUnitsSpecifier 5 in:3,4,bytes
PrepareLogArchive 12 out:1,2,wide
PrivacyGetZonePreferenceW 5 out:3,&4,wide
PrjUpdateFileIfNeeded 6 in:2,3,bytes
PrjWriteFileData 5 in:2,4,bytes
PrjWritePlaceholderInfo 4 in:2,3,bytes
PrjWritePlaceholderInfo2 5 in:2,3,bytes
ProcessTraceAddBufferToBufferStream 3 in:1,2,bytes
PropVariantToBuffer 3 out:1,2,bytes
PropVariantToString 3 out:1,2,wide
ProtectUserBoundKey 5 in:1,2,bytes
PssQuerySnapshot 4 out:2,3,bytes
PssWalkSnapshot 5 out:3,4,bytes
PxeDhcpAppendOption 6 out:0,1,bytes in:5,4,bytes
PxeDhcpAppendOptionRaw 5 out:0,1,bytes in:4,3,bytes
PxeDhcpGetOptionValue 6 in:0,1,bytes
PxeDhcpGetVendorOptionValue 6 in:0,1,bytes
PxeDhcpInitialize 5 in:0,1,bytes out:2,3,bytes
PxeDhcpIsValid 4 in:0,1,bytes
PxeDhcpv6AppendOption 6 out:0,1,bytes in:5,4,bytes
PxeDhcpv6AppendOptionRaw 5 out:0,1,bytes in:4,3,bytes
PxeDhcpv6CreateRelayRepl 7 in:2,3,bytes out:4,5,bytes
PxeDhcpv6GetOptionValue 6 in:0,1,bytes
PxeDhcpv6GetVendorOptionValue 7 in:0,1,bytes
PxeDhcpv6Initialize 5 in:0,1,bytes out:2,3,bytes
PxeDhcpv6IsValid 4 in:0,1,bytes
PxeDhcpv6ParseRelayForw 7 in:0,1,bytes
PxeGetServerInfo 3 out:1,2,bytes
PxeGetServerInfoEx 4 out:1,2,bytes
PxeProviderSetAttribute 4 in:2,3,bytes
PxeSendReply 4 in:1,2,bytes
QOSEnumerateFlows 3 out:2,&1,bytes
QOSNotifyFlow 7 out:4,&3,bytes
QOSQueryFlow 7 out:4,&3,bytes
QOSSetFlow 7 in:4,3,bytes
QueryActCtxSettingsW 7 out:4,5,wide-bytes
QueryActCtxW 7 out:4,5,bytes
QueryCompressorInformation 4 out:2,3,bytes
QueryContextAttributesEx# 4 out:2,3,bytes
QueryCredentialsAttributesEx# 4 out:2,3,bytes
QueryDecompressorInformation 4 out:2,3,bytes
QueryIdleProcessorCycleTime 2 out:1,&0,bytes
QueryIdleProcessorCycleTimeEx 3 out:2,&1,bytes
QueryInformationJobObject 5 out:2,3,bytes
QueryPartitionInformation 4 out:2,3,bytes
QueryServiceConfig2# 5 out:2,3,bytes
QueryServiceConfig# 4 out:1,2,bytes
QueryServiceLockStatus# 4 out:1,2,bytes
QueryServiceObjectSecurity 5 out:2,3,bytes
QueryServiceStatusEx 5 out:2,3,bytes
QueryUmsThreadInformation 5 out:2,3,bytes
QueryVirtualMemoryInformation 6 out:3,4,bytes
QueryWorkingSet 3 out:1,2,bytes
QueryWorkingSetEx 3 out:1,2,bytes
RangeMapAddPeImageSections 7 in:2,3,bytes
RangeMapRead 6 out:2,3,bytes
RangeMapWrite 6 in:2,3,bytes
RasEapGetIdentity 12 in:5,6,bytes in:7,8,bytes
RasEapInvokeConfigUI 7 in:3,4,bytes
RasEapInvokeInteractiveUI 6 in:2,3,bytes
RasGetCustomAuthData# 4 out:2,&3,bytes
RasSetCustomAuthData# 4 in:2,3,bytes
RatingAddToApprovedSites 7 out:2,1,bytes
RatingCheckUserAccess 6 in:3,4,bytes
RatingCheckUserAccessW 6 in:3,4,bytes
ReadCabinetState 2 out:0,1,bytes
ReadControlSpace 4 out:2,3,bytes
ReadControlSpace32 4 out:2,3,bytes
ReadControlSpace64 4 out:2,3,bytes
ReadDirectoryChangesExW 9 out:1,2,bytes
ReadDirectoryChangesW 8 out:1,2,bytes
ReadEventLog# 7 out:3,4,bytes
ReadFileEx 5 out:1,2,bytes
ReadGuestPhysicalAddress 5 out:2,3,bytes
ReadGuestRawSavedMemory 5 out:2,3,bytes
ReadIoSpace 3 out:1,&2,bytes
ReadIoSpace32 3 out:1,&2,bytes
ReadIoSpace64 3 out:1,&2,bytes
ReadPhysical 4 out:1,2,bytes
ReadPhysicalWithFlags 5 out:1,2,bytes
ReadPrinter 4 out:1,2,bytes
ReadUrlCacheEntryStream 5 out:2,&3,bytes
ReadUrlCacheEntryStreamEx 4 out:2,&3,bytes
ReclaimVirtualMemory 2 in:0,1,bytes
RegGetKeySecurity 4 out:2,&3,bytes
RegQueryMultipleValues# 5 out:3,&4,text-bytes
RegSetKeyValue# 6 in:4,5,bytes
ReportEvent# 9 in:8,6,bytes
ReportISNSServerList# 2 out:1,&0,text
ReportIScsiInitiatorList# 2 out:1,&0,text
ReportIScsiTargets# 3 out:2,&1,text
ReportPersistentIScsiDevices# 2 out:1,&0,text
ReportRadiusServerList# 2 out:1,&0,text
ResUtilEnumPrivateProperties 5 out:1,2,wide-bytes
ResUtilEnumProperties 5 out:1,2,wide-bytes
ResUtilFindBinaryProperty 5 in:0,1,bytes
ResUtilFindDependentDiskResourceDriveLetter 4 out:2,&3,wide
ResUtilFindDwordProperty 4 in:0,1,bytes
ResUtilFindExpandSzProperty 4 in:0,1,bytes
ResUtilFindExpandedSzProperty 4 in:0,1,bytes
ResUtilFindFileTimeProperty 4 in:0,1,bytes
ResUtilFindLongProperty 4 in:0,1,bytes
ResUtilFindMultiSzProperty 5 in:0,1,bytes
ResUtilFindSzProperty 4 in:0,1,bytes
ResUtilFindULargeIntegerProperty 4 in:0,1,bytes
ResUtilGetAllProperties 6 out:2,3,bytes
ResUtilGetBinaryProperty 7 in:3,4,bytes
ResUtilGetMultiSzProperty 7 in:3,4,bytes
ResUtilGetPrivateProperties 5 out:1,2,bytes
ResUtilGetProperties 6 out:2,3,bytes
ResUtilGetPropertyFormats 5 out:1,2,bytes
ResUtilGetResourceDependentIPAddressProps 7 out:1,&2,wide out:3,&4,wide out:5,&6,wide
ResUtilGetResourceName 3 out:1,&2,wide
ResUtilPropertyListFromParameterBlock 6 out:1,&2,bytes
ResUtilSetBinaryValue 6 in:2,3,bytes
ResUtilSetMultiSzValue 6 in:2,3,bytes
ResUtilSetPrivatePropertyList 3 in:1,2,bytes
ResUtilSetPropertyTable 7 in:4,5,bytes
ResUtilSetUnknownProperties 4 in:2,3,bytes
ResUtilSetValueEx 6 in:3,4,bytes
ResUtilVerifyPrivatePropertyList 2 in:0,1,bytes
ResUtilVerifyPropertyTable 6 in:3,4,bytes
ResolveLocaleName 3 out:1,2,wide
ResolveNeighbor 3 out:1,&2,bytes
RetrieveUrlCacheEntryFile# 4 out:1,&2,bytes
RetrieveUrlCacheEntryStream# 5 out:1,&2,bytes
RmGetFilterList 4 out:1,2,bytes
RpcAsyncInitializeHandle 2 out:0,1,bytes
RpcErrorLoadErrorInfo 3 in:0,1,bytes
RtlCompareDeviceMemory 3 in:0,2,bytes in:1,2,bytes
RtlConstantTimeEqualMemory 3 in:0,2,bytes in:1,2,bytes
RtlConvertDeviceFamilyInfoToString 4 out:2,&0,wide-bytes out:3,&1,wide-bytes
RtlCopyDeviceMemory 3 out:0,2,bytes in:1,2,bytes
RtlCopyVolatileMemory 3 out:0,2,bytes in:1,2,bytes
RtlCrc32 3 in:0,1,bytes
RtlCrc64 3 in:0,1,bytes
RtlDecryptMemory 3 out:0,1,bytes
RtlEncryptMemory 3 out:0,1,bytes
RtlEthernetAddressToString# 2 out:1,=18,text
RtlFillDeviceMemory 3 out:0,1,bytes
RtlFillNonVolatileMemory 5 out:1,2,bytes
RtlFillVolatileMemory 3 out:0,1,bytes
RtlFlushNonVolatileMemory 4 in:1,2,bytes
RtlGenRandom 2 out:0,1,bytes
RtlGetNonVolatileToken 3 in:0,1,bytes
RtlIpv4AddressToString# 2 out:1,=16,text
RtlIpv4AddressToStringEx# 4 out:2,&3,text
RtlIpv6AddressToString# 2 out:1,=46,text
RtlIpv6AddressToStringEx# 5 out:3,&4,text
RtlMoveVolatileMemory 3 out:0,2,bytes in:1,2,bytes
RtlSecureZeroMemory2 2 out:0,1,bytes
RtlSetVolatileMemory 3 out:0,2,bytes
RtlUnicodeToMultiByteSize 3 in:1,2,bytes
RtlWriteNonVolatileMemory 5 out:1,3,bytes in:2,3,bytes
RtlZeroDeviceMemory 2 out:0,1,bytes
RtlZeroVolatileMemory 2 out:0,1,bytes
RtwqGetWorkQueueMMCSSClass 3 out:1,&2,wide
SCardControl 7 in:2,3,bytes out:4,5,bytes
SCardGetAttrib 4 out:2,&3,bytes
SCardListReaderGroups# 3 out:1,&2,text
SCardReadCache# 6 out:4,&5,bytes
SCardSetAttrib 4 in:2,3,bytes
SCardState 5 out:3,&4,bytes
SCardTransmit 7 in:2,3,bytes out:5,&6,bytes
SCardWriteCache# 6 in:4,5,bytes
SENSOR_COLLECTION_LIST_INIT 2 out:0,1,bytes
SENSOR_PROPERTY_LIST_INIT 2 out:0,1,bytes
SHAllocShared 3 in:0,1,bytes
SHAnsiToAnsi 3 out:1,2,narrow
SHCreateMemStream 2 in:0,1,bytes
SHEnumKeyEx# 4 out:2,&3,text
SHEnumValue# 7 out:2,&3,text out:5,&6,bytes
SHEnumerateUnreadMailAccounts# 4 out:2,3,text
SHFormatDateTime# 4 out:2,3,text
SHGetDataFromIDList# 5 out:3,4,bytes
SHGetFileInfo# 5 out:2,3,bytes
SHGetInverseCMAP 2 out:0,1,bytes
SHGetLocalizedName 4 out:1,2,wide
SHGetNewLinkInfo# 5 out:2,=260,text
SHGetUnreadMailCount# 6 out:4,5,text
SHQueryValueEx# 6 out:4,&5,bytes
SHRegEnumUSKey# 5 out:2,&3,text
SHRegEnumUSValue# 8 out:2,&3,text out:5,&6,bytes
SHRegGetUSValue# 8 out:3,&4,bytes in:6,7,bytes
SHRegGetValue# 7 out:5,&6,bytes
SHRegGetValueFromHKCUHKLM 6 out:4,&5,bytes
SHRegQueryUSValue# 8 out:3,&4,bytes in:6,7,bytes
SHRegSetUSValue# 6 in:3,4,bytes
SHRegSetValue 7 in:5,6,bytes
SHRegWriteUSValue# 6 in:3,4,bytes
SHSetValue# 6 in:4,5,bytes
SHUnicodeToUnicode 3 out:1,2,wide
SLDepositStoreToken 3 in:2,1,bytes
SLGetLicenseFileId 4 in:2,1,bytes
SLGetPKeyId 6 in:4,3,bytes
SLInstallLicense 4 in:2,1,bytes
SLInstallProofOfPurchase 6 in:4,3,bytes
SLInstallProofOfPurchaseEx 8 in:6,5,bytes
SLPersistRTSPayloadOverride 5 in:3,4,bytes
SLQueryLicenseValueFromApp 5 out:2,3,bytes
SLSetAuthenticationData 3 in:2,1,bytes
SLSetGenuineInformation 5 in:4,3,bytes
SPB_TRANSFER_LIST_ENTRY_INIT_NON_PAGED 4 out:2,3,bytes
SPB_TRANSFER_LIST_ENTRY_INIT_SIMPLE 4 out:2,3,bytes
SPDoesPtrAdditionWrap 2 in:0,1,bytes
SPIsBadReadPtr 2 in:0,1,bytes
SPIsBadWritePtr 2 in:0,1,bytes
SPIsPtrOutOfBounds 3 in:0,1,bytes
SQLBrowseConnect 6 in:1,2,bytes out:3,4,bytes
SQLBrowseConnectA 6 in:1,2,bytes out:3,4,bytes
SQLBrowseConnectW 6 in:1,2,wide out:3,4,wide
SQLColAttribute# 7 out:3,4,bytes
SQLColAttributes# 7 out:3,4,bytes
SQLColumnPrivileges 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLColumnPrivilegesA 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLColumnPrivilegesW 9 in:1,2,wide in:3,4,wide in:5,6,wide in:7,8,wide
SQLColumns 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLColumnsA 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLColumnsW 9 in:1,2,wide in:3,4,wide in:5,6,wide in:7,8,wide
SQLConfigDriver 7 out:4,5,any
SQLConfigDriverW 7 out:4,5,wide
SQLConnect 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLConnectA 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLConnectW 7 in:1,2,wide in:3,4,wide in:5,6,wide
SQLDataSources 8 out:2,3,bytes out:5,6,bytes
SQLDataSourcesA 8 out:2,3,bytes out:5,6,bytes
SQLDataSourcesW 8 out:2,3,wide out:5,6,wide
SQLDescribeCol 9 out:2,3,bytes
SQLDescribeColA 9 out:2,3,bytes
SQLDescribeColW 9 out:2,3,wide
SQLDriverConnect 8 in:2,3,bytes out:4,5,bytes
SQLDriverConnectA 8 in:2,3,bytes out:4,5,bytes
SQLDriverConnectW 8 in:2,3,wide out:4,5,wide
SQLDrivers 8 out:2,3,bytes out:5,6,bytes
SQLDriversA 8 out:2,3,bytes out:5,6,bytes
SQLDriversW 8 out:2,3,wide out:5,6,wide
SQLError 8 out:3,=6,bytes out:5,6,bytes
SQLErrorA 8 out:3,=6,bytes out:5,6,bytes
SQLErrorW 8 out:3,=6,wide out:5,6,wide
SQLExecDirect 3 in:1,2,bytes
SQLExecDirectA 3 in:1,2,bytes
SQLExecDirectW 3 in:1,2,wide
SQLForeignKeys 13 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes in:9,10,bytes in:11,12,bytes
SQLForeignKeysA 13 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes in:9,10,bytes in:11,12,bytes
SQLForeignKeysW 13 in:1,2,wide in:3,4,wide in:5,6,wide in:7,8,wide in:9,10,wide in:11,12,wide
SQLGetCursorName 4 out:1,2,bytes
SQLGetCursorNameA 4 out:1,2,bytes
SQLGetCursorNameW 4 out:1,2,wide
SQLGetDescRec 11 out:2,3,bytes
SQLGetDescRecA 11 out:2,3,bytes
SQLGetDescRecW 11 out:2,3,wide
SQLGetDiagRec 8 out:3,=6,bytes out:5,6,bytes
SQLGetDiagRecA 8 out:3,=6,bytes out:5,6,bytes
SQLGetDiagRecW 8 out:3,=6,wide out:5,6,wide
SQLGetInfo# 5 out:2,3,bytes
SQLGetInstalledDrivers 3 out:0,1,any
SQLGetInstalledDriversW 3 out:0,1,wide
SQLGetPrivateProfileString 6 out:3,4,any
SQLGetPrivateProfileStringW 6 out:3,4,wide
SQLGetTranslator 8 out:1,2,any out:4,5,any
SQLGetTranslatorW 8 out:1,2,wide out:4,5,wide
SQLInstallDriver 5 out:2,3,any
SQLInstallDriverEx 7 out:2,3,any
SQLInstallDriverExW 7 out:2,3,wide
SQLInstallDriverManager 3 out:0,1,any
SQLInstallDriverManagerW 3 out:0,1,wide
SQLInstallDriverW 5 out:2,3,wide
SQLInstallTranslator 8 out:3,4,any
SQLInstallTranslatorEx 7 out:2,3,any
SQLInstallTranslatorExW 7 out:2,3,wide
SQLInstallTranslatorW 8 out:3,4,wide
SQLInstallerError 5 out:2,3,any
SQLInstallerErrorW 5 out:2,3,wide
SQLNativeSql 6 in:1,2,bytes out:3,4,bytes
SQLNativeSqlA 6 in:1,2,bytes out:3,4,bytes
SQLNativeSqlW 6 in:1,2,wide out:3,4,wide
SQLPoolConnectA 5 out:2,3,bytes
SQLPoolConnectW 5 out:2,3,wide
SQLPrepare 3 in:1,2,bytes
SQLPrepareA 3 in:1,2,bytes
SQLPrepareW 3 in:1,2,wide
SQLPrimaryKeys 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLPrimaryKeysA 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLPrimaryKeysW 7 in:1,2,wide in:3,4,wide in:5,6,wide
SQLProcedureColumns 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLProcedureColumnsA 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLProcedureColumnsW 9 in:1,2,wide in:3,4,wide in:5,6,wide in:7,8,wide
SQLProcedures 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLProceduresA 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLProceduresW 7 in:1,2,wide in:3,4,wide in:5,6,wide
SQLReadFileDSN 6 out:3,4,any
SQLReadFileDSNW 6 out:3,4,wide
SQLSetConnectAttr# 4 in:2,3,bytes
SQLSetConnectAttrForDbcInfo# 4 in:2,3,bytes
SQLSetConnectInfoA 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLSetConnectInfoW 7 in:1,2,wide in:3,4,wide in:5,6,wide
SQLSetCursorName 3 in:1,2,bytes
SQLSetCursorNameA 3 in:1,2,bytes
SQLSetCursorNameW 3 in:1,2,wide
SQLSetDescRec 10 out:7,4,bytes
SQLSetDriverConnectInfoA 3 in:1,2,bytes
SQLSetDriverConnectInfoW 3 in:1,2,wide
SQLSetEnvAttr 4 in:2,3,bytes
SQLSpecialColumns 10 in:2,3,bytes in:4,5,bytes in:6,7,bytes
SQLSpecialColumnsA 10 in:2,3,bytes in:4,5,bytes in:6,7,bytes
SQLSpecialColumnsW 10 in:2,3,wide in:4,5,wide in:6,7,wide
SQLStatistics 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLStatisticsA 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLStatisticsW 9 in:1,2,wide in:3,4,wide in:5,6,wide
SQLTablePrivileges 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLTablePrivilegesA 7 in:1,2,bytes in:3,4,bytes in:5,6,bytes
SQLTablePrivilegesW 7 in:1,2,wide in:3,4,wide in:5,6,wide
SQLTables 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLTablesA 9 in:1,2,bytes in:3,4,bytes in:5,6,bytes in:7,8,bytes
SQLTablesW 9 in:1,2,wide in:3,4,wide in:5,6,wide in:7,8,wide
SaferGetLevelInformation 5 out:2,3,bytes
SaferGetPolicyInformation 6 out:3,2,bytes
SaferSetLevelInformation 4 in:2,3,bytes
SaferSetPolicyInformation 5 in:3,2,bytes
ScLocalPathFromUNC 3 in:1,2,narrow
ScUNCFromLocalPath 3 in:1,2,narrow
ScriptBreak 4 in:0,1,wide
ScriptGetCMap 6 in:2,3,wide
ScriptIsComplex 3 in:0,1,wide
ScriptItemize 7 in:0,1,wide
ScriptItemizeOpenType 8 in:0,1,wide
ScriptLayout 4 in:1,0,bytes
ScriptPlaceOpenType 18 in:8,11,wide
ScriptShape 10 in:2,3,wide
ScriptShapeOpenType 16 in:8,9,wide
ScsiConvertToFixedSenseFormat 4 in:0,1,bytes out:2,3,bytes
ScsiGetDescriptorSenseKeyAndCodes 5 in:0,1,bytes
ScsiGetFixedSenseKeyAndCodes 5 in:0,1,bytes
ScsiGetNextSenseDescriptorByType 7 in:0,1,bytes in:2,3,bytes
ScsiGetSenseDescriptor 4 in:0,1,bytes
ScsiGetSenseKeyAndCodes 6 in:0,1,bytes
ScsiGetTotalSenseByteCountIndicated 3 in:0,1,bytes
ScsiPortGetBusData 6 in:4,5,bytes
ScsiPortSetBusDataByOffset 7 in:4,6,bytes
ScsiValidateBlockCommandSenseDescriptor 2 in:0,1,bytes
ScsiValidateInformationSenseDescriptor 2 in:0,1,bytes
SearchTreeForFile 3 out:2,=260,any
SearchTreeForFileW 3 out:2,=260,wide
SecAllocateAndSetCallTarget 4 in:0,1,bytes
SecAllocateAndSetIPAddress 3 in:0,1,bytes
SendARP 4 out:2,&3,bytes
SetAclInformation 4 in:1,2,bytes
SetBitmapBits 3 in:2,1,bytes
SetClusterServiceAccountPassword 5 out:3,&4,bytes
SetCommConfig 3 in:1,2,bytes
SetCompressorInformation 4 in:2,3,bytes
SetContextAttributes# 4 in:2,3,bytes
SetCredentialsAttributes# 4 in:2,3,bytes
SetDecompressorInformation 4 in:2,3,bytes
SetDefaultCommConfig# 3 in:1,2,bytes
SetEnhMetaFileBits 2 in:1,0,bytes
SetFileInformationByHandle 4 in:2,3,bytes
SetFirmwareEnvironmentVariable# 4 in:2,3,bytes
SetFirmwareEnvironmentVariableEx# 5 in:2,3,bytes
SetInformationJobObject 4 in:2,3,bytes
SetMetaFileBitsEx 2 in:1,0,bytes
SetPerTcp6ConnectionEStats 6 in:2,4,bytes
SetPerTcpConnectionEStats 6 in:2,4,bytes
SetPrinterData# 5 in:3,4,bytes
SetPrinterDataEx# 6 in:4,5,bytes
SetProcessInformation 4 in:2,3,bytes
SetProcessMitigationPolicy 3 in:1,2,bytes
SetTextContext 5 in:2,1,wide in:4,3,wide
SetThreadInformation 4 in:2,3,bytes
SetTokenInformation 4 in:2,3,bytes
SetUserObjectInformation# 4 in:2,3,bytes
SetVirtualDiskMetadata 4 in:3,2,bytes
SetWinMetaFileBits 4 in:1,0,bytes
SetWindowFeedbackSetting 5 in:4,3,bytes
SetWindowThemeAttribute 4 in:2,3,bytes
SetupCopyError# 11 out:8,9,text
SetupCopyOEMInf# 8 out:4,5,text
SetupDiClassNameFromGuidEx# 6 out:1,2,text
SetupDiGetActualModelsSection# 6 out:2,3,text
SetupDiGetActualSectionToInstall# 6 out:2,3,text
SetupDiGetActualSectionToInstallEx# 8 out:3,4,text
SetupDiGetClassDescriptionEx# 6 out:1,2,text
SetupDiGetClassInstallParams# 5 out:2,3,bytes
SetupDiGetClassPropertyExW 9 out:3,4,bytes
SetupDiGetClassPropertyW 7 out:3,4,bytes
SetupDiGetClassRegistryProperty# 8 out:3,4,bytes
SetupDiGetCustomDeviceProperty# 8 out:5,6,bytes
SetupDiGetDeviceInterfaceDetail# 6 out:2,3,bytes
SetupDiGetDeviceInterfacePropertyW 8 out:4,5,bytes
SetupDiGetDevicePropertyW 8 out:4,5,bytes
SetupDiGetDriverInfoDetail# 6 out:3,4,bytes
SetupDiGetHwProfileFriendlyName# 4 out:1,2,text
SetupDiGetHwProfileFriendlyNameEx# 6 out:1,2,text
SetupDiGetINFClass# 5 out:2,3,text
SetupDiSetClassInstallParams# 4 in:2,3,bytes
SetupDiSetClassPropertyExW 8 in:3,4,bytes
SetupDiSetClassPropertyW 6 in:3,4,bytes
SetupDiSetClassRegistryProperty# 6 in:2,3,bytes
SetupDiSetDeviceInterfacePropertyW 7 in:4,5,bytes
SetupDiSetDevicePropertyW 7 in:4,5,bytes
SetupDiSetDeviceRegistryProperty# 5 in:3,4,bytes
SetupEnumInfSections# 5 out:2,3,text
SetupGetBinaryField 5 out:2,3,bytes
SetupGetFileCompressionInfoEx# 7 in:1,2,text
SetupGetInfDriverStoreLocation# 6 out:3,4,text
SetupGetInfFileList# 5 out:2,3,text
SetupGetInfInformation# 5 out:2,3,bytes
SetupGetInfPublishedName# 4 out:1,2,text
SetupGetSourceFileLocation# 7 out:4,5,text
SetupGetSourceInfo# 6 out:3,4,text
SetupGetTargetPath# 6 out:3,4,text
SetupPromptForDisk# 10 out:7,8,text
SetupQueryDrivesInDiskSpaceList# 4 out:1,2,text
SetupQueryFileLog# 7 out:4,5,text
SetupQueryInfFileInformation# 5 out:2,3,text
SetupQueryInfVersionInformation# 6 out:3,4,text
SfpVerifyFile 3 in:1,2,narrow
ShowX509EncodedCertificate 3 in:1,2,bytes
ShutdownBlockReasonQuery 3 out:1,&2,wide
SnmpEntityToStr 3 out:2,1,narrow
SnmpOidToStr 3 out:2,1,narrow
SpHexFromUlong 2 out:0,=9,wide
SslComputeClientAuthHash 8 out:4,5,bytes
SslComputeEapKeyBlock 8 in:2,3,bytes out:4,5,bytes
SslComputeFinishedHash 6 out:3,4,bytes
SslComputeSessionHash 7 out:3,4,bytes
SslCreateEphemeralKey 9 in:6,7,bytes
SslDecryptPacket 9 in:2,3,bytes out:4,5,bytes
SslEncryptPacket 10 in:2,3,bytes out:4,5,bytes
SslExpandPreSharedKey 7 in:2,3,bytes
SslExportKey 7 out:3,4,bytes
SslExportKeyingMaterial 10 in:3,4,bytes in:5,6,bytes out:7,8,bytes
SslGenerateMasterKey 11 out:7,8,bytes
SslGeneratePreMasterKey 10 out:6,7,bytes
SslGetCipherSuitePRFHashAlgorithm 6 out:4,=64,wide
SslGetExtensions 6 in:0,1,bytes
SslGetServerIdentity 5 in:0,1,bytes
SslHashHandshake 5 in:2,3,bytes
SslImportKey 6 in:3,4,bytes
SslImportMasterKey 9 in:6,7,bytes
SslLookupCipherLengths 7 out:4,5,bytes
SslSignHash 8 in:2,3,bytes out:4,5,bytes
SslVerifySignature 7 in:2,3,bytes in:4,5,bytes
SspiUnmarshalAuthIdentity 3 in:1,0,bytes
SspiUnmarshalCredUIContext 3 in:0,1,bytes
SspiUpdateCredentials 4 in:3,2,bytes
StartXpsPrintJob 10 in:5,6,bytes
StgConvertVariantToProperty 7 out:2,&3,bytes
StgPropertyLengthAsVariant 4 in:0,1,bytes
StrFormatByteSizeEx 4 out:2,3,wide
SymAddSourceStream# 5 in:3,4,bytes
SymFindDebugInfoFile 5 out:2,=260,any
SymFindDebugInfoFileW 5 out:2,=260,wide
SymFindExecutableImage 5 out:2,=260,any
SymFindExecutableImageW 5 out:2,=260,wide
SymFindFileInPath 10 out:7,=260,any
SymFindFileInPathW 10 out:7,=260,wide
SymGetHomeDirectory 3 out:1,2,any
SymGetHomeDirectoryW 3 out:1,2,wide
SymGetSourceFile 6 out:4,5,any
SymGetSourceFileChecksum 7 out:4,5,bytes
SymGetSourceFileChecksumW 7 out:4,5,bytes
SymGetSourceFileFromToken 5 out:3,4,any
SymGetSourceFileFromTokenByTokenName 6 out:4,5,any
SymGetSourceFileFromTokenByTokenNameW 6 out:4,5,wide
SymGetSourceFileFromTokenW 5 out:3,4,wide
SymGetSourceFileW 6 out:4,5,wide
SymGetSourceVarFromToken 6 out:4,5,any
SymGetSourceVarFromTokenW 6 out:4,5,wide
SymGetSymbolFile 8 out:4,5,any out:6,7,any
SymGetSymbolFileW 8 out:4,5,wide out:6,7,wide
SymGetUnwindInfo 4 out:2,&3,bytes
SymSrvGetFileIndexString 6 out:3,4,any
SymSrvGetFileIndexStringW 6 out:3,4,wide
SymUnDName 3 out:1,2,narrow
SymUnDName64 3 out:1,2,narrow
SysAllocStringLen 2 in:0,1,wide
TSPI_lineGatherDigits 8 out:3,4,wide
TTCharToUnicode 6 in:1,2,bytes
TTGetNewFontName 5 out:1,2,wide out:3,4,narrow
TabbedTextOut# 8 in:3,4,text
Tbsi_GetDeviceInfo 2 out:1,0,bytes
Tbsi_Get_OwnerAuth 4 out:2,&3,bytes
Tbsi_Get_TCG_Log 3 out:1,&2,bytes
Tbsi_Get_TCG_Log_Ex 3 out:1,&2,bytes
Tbsi_Physical_Presence_Command 5 in:1,2,bytes out:3,&4,bytes
Tbsip_Submit_Command 7 in:3,4,bytes out:5,&6,bytes
TcGetFlowName# 3 out:2,1,text
TcQueryFlow# 4 out:3,&2,bytes
TcQueryInterface 5 out:4,&3,bytes
TcSetFlow# 4 in:3,2,bytes
TcSetInterface 4 in:3,2,bytes
TdhEnumerateManifestProviderEvents 3 out:1,&2,bytes
TdhEnumerateProviderFieldInformation 4 out:2,&3,bytes
TdhEnumerateProviderFilters 6 out:4,&5,bytes
TdhEnumerateProviders 2 out:0,&1,bytes
TdhEnumerateProvidersForDecodingSource 4 out:1,2,bytes
TdhFormatProperty 11 in:7,6,bytes out:9,&8,wide-bytes
TdhGetEventInformation 5 out:3,&4,bytes
TdhGetEventMapInformation 4 out:2,&3,bytes
TdhGetManifestEventInformation 4 out:2,&3,bytes
TdhGetProperty 7 out:6,5,bytes
TdhGetWppMessage 4 out:3,&2,bytes
TdhGetWppProperty 5 out:4,&3,bytes
TdhLoadManifestFromMemory 2 in:0,1,bytes
TdhQueryProviderFieldInformation 5 out:3,&4,bytes
TdhUnloadManifestFromMemory 2 in:0,1,bytes
TestApplyPatchToFileByBuffers 6 in:0,1,bytes in:2,3,bytes
ToUnicode 6 out:3,4,wide
ToUnicodeEx 7 out:3,4,wide
TokenBindingGenerateBinding 10 in:3,4,bytes
TokenBindingGenerateID 4 in:1,2,bytes
TokenBindingVerifyMessage 6 in:0,1,bytes in:3,4,bytes
TraceLoggingSetInformation 4 in:2,3,bytes
TraceOpenLogFile 3 out:1,2,wide-bytes
TraceQueryInformation 5 out:2,3,bytes
TraceSetInformation 4 in:2,3,bytes
TransformBlock 5 in:2,1,bytes
TransformFinalBlock 5 in:2,1,bytes
TranslateInfString# 8 out:4,5,text
TranslateInfStringEx# 8 out:4,5,text
TranslateName# 5 out:3,&4,text
TxfLogReadRecords 5 out:2,1,bytes
TxfLogRecordGetFileName 5 in:0,1,bytes out:2,&3,wide-bytes
URLAssociationDialog# 6 out:4,5,text
URLDownloadToCacheFile# 6 out:2,3,text
UnprotectUserBoundKey 9 in:2,3,bytes in:4,5,bytes
UpdateDebugInfoFile 4 out:2,=260,narrow
UpdateDebugInfoFileEx 5 out:2,=260,narrow
UpdateResource# 6 in:4,5,bytes
UploadPrinterDriverPackage# 7 out:5,&6,text
UrlCacheUpdateEntryExtraData 4 in:2,3,bytes
UrlFixupW 3 out:1,2,wide
UrlHash# 3 out:1,2,bytes
UrlMkGetSessionOption 5 out:1,2,bytes
UrlMkSetSessionOption 4 in:1,2,bytes
UrlUnescape# 4 out:1,&2,text
VDMGetSymbol 7 out:5,=256,narrow
VHF_CONFIG_INIT 4 in:3,2,bytes
VarTokenizeFormatString 7 out:1,2,bytes
VariantToBuffer 3 out:1,2,bytes
VariantToString 3 out:1,2,wide
VerFindFile# 8 out:4,&5,text out:6,&7,text
VerInstallFile# 8 out:6,&7,text
VerifyHash 7 in:2,1,bytes in:5,4,bytes
VirtualQuery 3 out:1,2,bytes
VirtualQueryEx 4 out:2,3,bytes
WHvAdviseGpaRange 6 in:4,5,bytes
WHvAllocateVpciResource 5 in:2,3,bytes
WHvGetCapability 4 out:1,2,bytes
WHvGetPartitionCounters 5 out:2,3,bytes
WHvGetPartitionProperty 5 out:2,3,bytes
WHvGetVirtualProcessorCounters 6 out:3,4,bytes
WHvGetVirtualProcessorInterruptControllerState 5 out:2,3,bytes
WHvGetVirtualProcessorInterruptControllerState2 5 out:2,3,bytes
WHvGetVirtualProcessorState 6 out:3,4,bytes
WHvGetVirtualProcessorXsaveState 5 out:2,3,bytes
WHvGetVpciDeviceInterruptTarget 7 out:4,5,bytes
WHvGetVpciDeviceNotification 4 out:2,3,bytes
WHvGetVpciDeviceProperty 6 out:3,4,bytes
WHvPostVirtualProcessorSynicMessage 5 in:3,4,bytes
WHvQueryGpaRangeDirtyBitmap 5 out:3,4,bytes
WHvReadGpaRange 6 out:4,5,bytes
WHvRunVirtualProcessor 4 out:2,3,bytes
WHvSetPartitionProperty 4 in:2,3,bytes
WHvSetVirtualProcessorInterruptControllerState 4 in:2,3,bytes
WHvSetVirtualProcessorInterruptControllerState2 4 in:2,3,bytes
WHvSetVirtualProcessorState 5 in:3,4,bytes
WHvSetVirtualProcessorXsaveState 4 in:2,3,bytes
WHvWriteGpaRange 6 in:4,5,bytes
WICMapGuidToShortName 4 out:2,1,wide
WICMapSchemaToName 5 out:3,2,wide
WNetAddConnection4# 7 in:2,3,bytes in:5,6,bytes
WNetEnumResource# 4 out:2,&3,bytes
WNetGetLastError# 5 out:1,2,text out:3,4,text
WNetGetProviderName# 3 out:1,&2,text
WNetGetResourceInformation# 4 out:1,&2,bytes
WNetGetResourceParent# 3 out:1,&2,bytes
WNetGetUniversalName# 4 out:2,&3,bytes
WNetUseConnection4# 10 in:2,3,bytes in:5,6,bytes out:7,&8,text
WNetUseConnection# 8 out:5,&6,text
WPUGetProviderPath 4 out:1,&2,wide
WSAAccept 5 out:1,&2,bytes
WSAAsyncGetHostByAddr 7 in:2,3,bytes out:5,6,bytes
WSAAsyncGetHostByName 5 out:3,4,bytes
WSAAsyncGetProtoByName 5 out:3,4,bytes
WSAAsyncGetProtoByNumber 5 out:3,4,bytes
WSAAsyncGetServByName 6 out:4,5,bytes
WSAAsyncGetServByPort 6 out:4,5,bytes
WSAConnect 7 in:1,2,bytes
WSAConnectByList 8 out:3,&2,bytes out:5,&4,bytes
WSAConnectByName# 9 out:4,&3,bytes out:6,&5,bytes
WSADeleteSocketPeerTargetName 5 in:1,2,bytes
WSAEnumNameSpaceProviders# 2 out:1,&0,bytes
WSAEnumNameSpaceProvidersEx# 2 out:1,&0,bytes
WSAEnumProtocols# 3 out:1,&2,bytes
WSAGetServiceClassInfo# 4 out:3,&2,bytes
WSAGetServiceClassNameByClassId# 3 out:1,&2,text-bytes
WSAImpersonateSocketPeer 3 in:1,2,bytes
WSAIoctl 9 in:2,3,bytes out:4,5,bytes
WSAJoinLeaf 8 in:1,2,bytes
WSALookupServiceNext# 4 out:3,&2,bytes
WSANSPIoctl 8 in:2,3,bytes out:4,5,bytes
WSAQuerySocketSecurity 7 in:1,2,bytes out:3,&4,bytes
WSARecvEx 4 out:1,2,bytes
WSARecvFrom 9 out:5,&6,bytes
WSASendTo 9 in:5,6,bytes
WSASetSocketPeerTargetName 5 in:1,2,bytes
WSASetSocketSecurity 5 in:1,2,bytes
WSAStringToAddress# 5 out:3,&4,bytes
WSCEnumNameSpaceProviders32 2 out:1,&0,bytes
WSCEnumNameSpaceProvidersEx32 2 out:1,&0,bytes
WSCEnumProtocols 4 out:1,&2,bytes
WSCEnumProtocols32 4 out:1,&2,bytes
WSCGetApplicationCategory 6 in:0,1,wide in:2,3,wide
WSCGetProviderInfo 6 out:2,&3,bytes
WSCGetProviderInfo32 6 out:2,&3,bytes
WSCGetProviderPath 4 out:1,&2,wide
WSCGetProviderPath32 4 out:1,&2,wide
WSCSetApplicationCategory 7 in:0,1,wide in:2,3,wide
WSCSetProviderInfo 6 in:2,3,bytes
WSCSetProviderInfo32 6 in:2,3,bytes
WSDGetConfigurationOption 3 out:1,2,bytes
WSDSetConfigurationOption 3 in:1,2,bytes
WSDUriDecode 4 in:0,1,wide
WSDUriEncode 4 in:0,1,wide
WSManGetErrorMessage 7 out:5,4,wide
WSManGetSessionOptionAsString 5 out:3,2,wide
WTSCloudAuthConvertAssertionToSerializedUserCredential 5 in:1,2,bytes
WTSSendMessage# 10 in:2,3,bytes in:4,5,bytes
WTSSetRenderHint 5 in:4,3,bytes
WTSSetUserConfig# 5 in:3,4,bytes
WTSVirtualChannelRead 5 out:2,3,bytes
WTSVirtualChannelWrite 4 in:1,2,bytes
WaitOnAddress 4 in:0,2,bytes in:1,2,bytes
WbclApiDetectSipaHashAlgID 3 in:0,1,bytes
WbclApiInitIterator 3 in:0,1,bytes
WbioEngineAcceptPrivateSensorTypeInfo 3 in:1,2,bytes
WbioEngineAcceptSampleData 5 in:1,2,bytes
WbioEngineCommitEnrollment 5 in:3,4,bytes
WbioEngineControlUnit 8 in:2,3,bytes out:4,5,bytes
WbioEngineControlUnitPrivileged 8 in:2,3,bytes out:4,5,bytes
WbioEngineCreateKey 6 in:1,2,bytes out:3,4,bytes
WbioEngineIdentifyFeatureSetAuthenticated 8 in:1,2,bytes
WbioEngineIdentifyFeatureSetSecure 10 in:1,2,bytes in:3,4,bytes
WbioEngineQueryCalibrationData 5 out:2,4,bytes
WbioEngineQueryExtendedEnrollmentStatus 3 out:1,2,bytes
WbioEngineQueryExtendedInfo 3 out:1,2,bytes
WbioEngineSetHashAlgorithm 3 in:2,1,bytes
WbioFrameworkSetUnitStatus 3 in:1,2,bytes
WbioFrameworkVsmDecryptSample 7 in:1,2,bytes in:3,4,bytes out:5,6,bytes
WbioFrameworkVsmSensorAsyncImportRawBuffer 5 in:1,2,bytes
WbioFrameworkVsmSensorAsyncImportSecureBuffer 6 in:2,3,bytes
WbioFrameworkVsmStorageCacheExportNext 4 out:1,2,bytes
WbioFrameworkVsmStorageCacheImportNext 3 in:1,2,bytes
WbioFrameworkVsmStorageQueryExtendedInfo 3 out:1,2,bytes
WbioSensorAcceptCalibrationData 3 in:1,2,bytes
WbioSensorAsyncImportRawBuffer 5 in:1,2,bytes
WbioSensorAsyncImportSecureBuffer 6 in:2,3,bytes
WbioSensorControlUnit 8 in:2,3,bytes out:4,5,bytes
WbioSensorControlUnitPrivileged 8 in:2,3,bytes out:4,5,bytes
WbioSensorQueryExtendedInfo 3 out:1,2,bytes
WbioSensorQueryPrivateSensorType 4 out:1,2,bytes
WbioSensorStartCaptureEx 6 in:2,3,bytes
WbioStorageControlUnit 8 in:2,3,bytes out:4,5,bytes
WbioStorageControlUnitPrivileged 8 in:2,3,bytes out:4,5,bytes
WbioStorageQueryExtendedInfo 3 out:1,2,bytes
WcmSetProperty 6 in:5,4,bytes
WcsCheckColors 7 in:5,4,bytes out:6,1,bytes
WcsEnumColorProfiles 5 out:2,3,bytes
WcsGetDefaultColorProfile 7 out:6,5,wide-bytes
WcsTranslateColors 10 in:5,4,bytes out:9,8,bytes
WdsBpAddOption 4 in:3,2,bytes
WdsBpGetOptionBuffer 4 out:2,1,bytes
WdsBpParseInitialize 4 in:0,1,bytes
WdsBpParseInitializev6 4 in:0,1,bytes
WdsBpQueryOption 5 out:3,2,bytes
WdsCliGetImageParameter 4 out:2,3,bytes
WdsTransportProviderInitialize 3 out:1,2,bytes
WdsTransportProviderReadContent 5 in:1,2,bytes
WebAuthNDecodeGetAssertionRequest 3 in:1,0,bytes
WebAuthNDecodeMakeCredentialRequest 3 in:1,0,bytes
WebAuthNDeletePlatformCredential 2 in:1,0,bytes
WebSocketGetGlobalProperty 3 out:1,&2,bytes
WinBioControlUnit 10 in:4,5,bytes out:6,7,bytes
WinBioControlUnitPrivileged 10 in:4,5,bytes out:6,7,bytes
WinBioSetCredential 4 in:1,2,bytes
WinBioSetProperty 8 in:6,7,bytes
WinHttpCrackUrl 4 in:0,1,wide
WinHttpCreateUrl 4 out:2,&3,wide
WinHttpGetProxyForUrlEx2 6 in:4,3,bytes
WinHttpProtocolReceive 5 out:2,3,bytes
WinHttpProtocolSend 4 in:2,3,bytes
WinHttpQueryHeadersEx 10 out:6,&7,bytes
WinHttpQueryOption 4 out:2,&3,bytes
WinHttpReadDataEx 7 out:1,2,bytes in:6,5,bytes
WinHttpSendRequest 7 in:1,2,wide in:3,4,bytes
WinHttpTimeFromSystemTime 2 out:1,=62,wide-bytes
WinHttpWebSocketClose 4 in:2,3,bytes
WinHttpWebSocketQueryCloseStatus 5 out:2,3,bytes
WinHttpWebSocketReceive 5 out:1,2,bytes
WinHttpWebSocketSend 4 in:2,3,bytes
WinHttpWebSocketShutdown 4 in:2,3,bytes
WinHttpWriteData 4 in:1,2,bytes
WinUsb_ControlTransfer 6 out:2,3,bytes
WinUsb_GetDescriptor 7 out:4,5,bytes
WinUsb_GetPipePolicy 5 out:4,&3,bytes
WinUsb_GetPowerPolicy 4 out:3,&2,bytes
WinUsb_ParseDescriptors 4 in:0,1,bytes
WinUsb_QueryDeviceInformation 4 out:3,&2,bytes
WinUsb_ReadPipe 6 out:2,3,bytes
WinUsb_RegisterIsochBuffer 5 out:2,3,bytes
WinUsb_SetPipePolicy 5 in:4,3,bytes
WinUsb_SetPowerPolicy 4 in:3,2,bytes
WinUsb_WritePipe 6 in:2,3,bytes
WlanDeviceServiceCommand 9 in:5,4,bytes out:7,6,bytes
WlanExtractPsdIEDataList 6 in:2,1,bytes
WlanHostedNetworkSetProperty 6 in:3,2,bytes
WlanHostedNetworkSetSecondaryKey 7 in:2,1,bytes
WlanIhvControl 8 in:4,3,bytes out:6,5,bytes
WlanReasonCodeToString 4 in:2,1,wide
WlanSetAutoConfigParameter 5 in:3,2,bytes
WlanSetInterface 6 in:4,3,bytes
WlanSetProfileCustomUserData 6 in:4,3,bytes
WlanSetProfileEapUserData 8 in:6,5,bytes
WldpCanExecuteBuffer 6 in:2,3,bytes
WldpGetApplicationSettingStringList 5 out:4,2,wide
WldpGetApplicationSettingStringSet 5 out:4,2,wide
WldpQuerySecurityPolicy 6 out:4,&5,bytes
WrapStoreEntryID 6 in:3,2,bytes out:5,&4,bytes
WriteConsoleOutputCharacter# 5 in:1,2,text
WriteControlSpace 4 in:2,3,bytes
WriteFileEx 5 in:1,2,bytes
WritePhysical 4 in:1,2,bytes
WritePhysicalWithFlags 5 in:1,2,bytes
WritePrinter 4 in:1,2,bytes
WritePrivateProfileStruct# 5 in:2,3,bytes
WriteProcessMemory 5 in:2,3,bytes
WsAddCustomHeader 7 in:3,4,bytes
WsAddMappedHeader 7 in:4,5,bytes
WsCreateServiceEndpointFromTemplate 14 in:8,9,bytes
WsCreateServiceProxyFromTemplate 10 in:4,5,bytes
WsGetChannelProperty 5 out:2,3,bytes
WsGetCustomHeader 10 out:6,7,bytes
WsGetErrorProperty 4 out:2,3,bytes
WsGetFaultErrorDetail 6 out:4,5,bytes
WsGetFaultErrorProperty 4 out:2,3,bytes
WsGetHeader 8 out:5,6,bytes
WsGetHeapProperty 5 out:2,3,bytes
WsGetListenerProperty 5 out:2,3,bytes
WsGetMappedHeader 10 out:7,8,bytes
WsGetMessageProperty 5 out:2,3,bytes
WsGetMetadataProperty 5 out:2,3,bytes
WsGetOperationContextProperty 5 out:2,3,bytes
WsGetPolicyProperty 5 out:2,3,bytes
WsGetReaderProperty 5 out:2,3,bytes
WsGetSecurityContextProperty 5 out:2,3,bytes
WsGetSecurityTokenProperty 6 out:2,3,bytes
WsGetServiceHostProperty 5 out:2,3,bytes
WsGetServiceProxyProperty 5 out:2,3,bytes
WsGetWriterProperty 5 out:2,3,bytes
WsReadArray 10 out:4,5,bytes
WsReadAttribute 7 out:4,5,bytes
WsReadBody 7 out:4,5,bytes
WsReadBytes 5 out:1,2,bytes
WsReadChars 5 out:1,2,wide
WsReadCharsUtf8 5 out:1,2,bytes
WsReadElement 7 out:4,5,bytes
WsReadEndpointAddressExtension 8 out:5,6,bytes
WsReadType 9 out:6,7,bytes
WsReadValue 5 out:2,3,bytes
WsReadXmlBufferFromBytes 9 in:4,5,bytes
WsReceiveMessage 12 out:7,8,bytes
WsRequestReply 14 in:4,5,bytes out:10,11,bytes
WsSendMessage 8 in:4,5,bytes
WsSendReplyMessage 9 in:4,5,bytes
WsSetChannelProperty 5 in:2,3,bytes
WsSetErrorProperty 4 in:2,3,bytes
WsSetFaultErrorDetail 5 in:3,4,bytes
WsSetFaultErrorProperty 4 in:2,3,bytes
WsSetHeader 7 in:4,5,bytes
WsSetListenerProperty 5 in:2,3,bytes
WsSetMessageProperty 5 in:2,3,bytes
WsTrimXmlWhitespace 5 in:0,1,wide
WsVerifyXmlNCName 3 in:0,1,wide
WsWriteArray 9 in:4,5,bytes
WsWriteAttribute 6 in:3,4,bytes
WsWriteBody 6 in:3,4,bytes
WsWriteBytes 4 in:1,2,bytes
WsWriteChars 4 in:1,2,wide
WsWriteCharsUtf8 4 in:1,2,bytes
WsWriteElement 6 in:3,4,bytes
WsWriteType 8 in:5,6,bytes
WsWriteValue 5 in:2,3,bytes
X3DAudioInitialize 3 out:2,=20,bytes
XInputGetAudioDeviceIds 5 out:1,&2,wide out:3,&4,wide
XcvDataPort 7 in:2,3,bytes out:4,5,bytes
XcvDataW 8 in:2,3,bytes out:4,5,bytes
_GetFileExtensionFromUrl 4 out:2,&3,bytes
_Strftime 5 out:0,1,narrow
_Wcsftime 5 out:0,1,wide
__movsb 3 out:0,2,bytes in:1,2,bytes
__stosb 3 out:0,2,bytes
__wcserror_s 3 out:0,1,wide
_ctime32_s 3 out:0,1,narrow
_ctime64_s 3 out:0,1,narrow
_fread_nolock_s 5 out:0,1,bytes
_fullpath_dbg 6 out:0,2,narrow
_get_tzname 4 out:1,2,narrow
_getcwd_dbg 5 out:0,1,narrow
_getdcwd_dbg 6 out:1,2,narrow
_hread 3 out:1,2,bytes
_hwrite 3 in:1,2,bytes
_lwrite 3 in:1,2,bytes
_mbscat_s_l 4 out:0,1,bytes
_mbscpy_s_l 4 out:0,1,bytes
_mbslwr_s_l 3 out:0,1,bytes
_mbsnbcat_s_l 5 out:0,1,bytes
_mbsnbcpy_s_l 5 out:0,1,bytes
_mbsnbset_s 4 out:0,1,bytes
_mbsnbset_s_l 5 out:0,1,bytes
_mbsncat_s_l 5 out:0,1,bytes
_mbsncpy_s_l 5 out:0,1,bytes
_mbsnset_s 4 out:0,1,bytes
_mbsnset_s_l 5 out:0,1,bytes
_mbsset_s 3 out:0,1,bytes
_mbsset_s_l 4 out:0,1,bytes
_mbstowcs_s_l 6 out:1,2,wide
_mbsupr_s_l 3 out:0,1,bytes
_strerror_s 3 out:0,1,narrow
_strftime_l 5 out:0,1,narrow
_strlwr_s_l 3 out:0,1,narrow
_strnset_s 4 out:0,1,narrow
_strset_s 3 out:0,1,narrow
_strupr_s_l 3 out:0,1,narrow
_strxfrm_l 4 out:0,2,narrow
_swab 3 out:0,2,narrow out:1,2,narrow
_tlgCreate2Binary 3 in:1,2,bytes
_wcsftime_l 5 out:0,1,wide
_wcslwr_s_l 3 out:0,1,wide
_wcsnset_s 4 out:0,1,wide
_wcsset_s 3 out:0,1,wide
_wcstombs_s_l 6 out:1,2,bytes
_wcsupr_s_l 3 out:0,1,wide
_wcsxfrm_l 4 out:0,2,wide
_wctime32_s 3 out:0,1,wide
_wctime64_s 3 out:0,1,wide
_wctomb_s_l 5 out:1,2,narrow
_wfullpath_dbg 6 out:0,2,wide
_wgetcwd_dbg 5 out:0,1,wide
_wgetdcwd_dbg 6 out:1,2,wide
accept 3 out:1,&2,bytes
auxGetDevCaps# 3 out:1,2,bytes
capGetDriverDescription# 5 out:1,2,text out:3,4,text
ceAllocBStrBlob 2 in:0,1,bytes
ceEncodeCertString 4 in:0,1,bytes
gethostbyaddr 3 in:0,1,bytes
getpeername 3 out:1,&2,bytes
getsockname 3 out:1,&2,bytes
joyGetDevCaps# 3 out:1,2,bytes
ldap_escape_filter_element# 4 in:0,1,bytes out:2,3,text-bytes
lineGatherDigits# 7 out:2,3,text
mbsrtowcs_s 6 out:1,2,wide
memcpy_inline 3 out:0,2,bytes in:1,2,bytes
midiInAddBuffer 3 out:1,2,bytes
midiInGetDevCaps# 3 out:1,2,bytes
midiInGetErrorText# 3 out:1,2,text
midiInPrepareHeader 3 out:1,2,bytes
midiInUnprepareHeader 3 out:1,2,bytes
midiOutGetDevCaps# 3 out:1,2,bytes
midiOutGetErrorText# 3 out:1,2,text
midiOutLongMsg 3 in:1,2,bytes
midiOutPrepareHeader 3 out:1,2,bytes
midiOutUnprepareHeader 3 out:1,2,bytes
midiStreamOut 3 out:1,2,bytes
midiStreamPosition 3 out:1,2,bytes
midiStreamProperty 3 out:1,=8,bytes
mixerGetDevCaps# 3 out:1,2,bytes
mmioRead 3 out:1,2,bytes
mmioSetBuffer 4 out:1,2,narrow
mmioWrite 3 in:1,2,bytes
setbuf 2 out:1,=512,narrow
setsockopt 5 in:3,4,bytes
setvbuf 4 out:1,3,narrow
swab 3 out:0,2,narrow out:1,2,narrow
tapiGetLocationInfo# 2 out:0,=8,text out:1,=8,text
timeGetDevCaps 2 out:0,1,bytes
timeGetSystemTime 2 out:0,1,bytes
ua_wcscpy_s 3 out:0,1,wide
waveInAddBuffer 3 out:1,2,bytes
waveInGetDevCaps# 3 out:1,2,bytes
waveInGetPosition 3 out:1,2,bytes
waveInPrepareHeader 3 out:1,2,bytes
waveInUnprepareHeader 3 out:1,2,bytes
waveOutGetPosition 3 out:1,2,bytes
waveOutPrepareHeader 3 out:1,2,bytes
waveOutUnprepareHeader 3 out:1,2,bytes
waveOutWrite 3 out:1,2,bytes
wcrtomb_s 5 out:1,2,narrow
wcsrtombs_s 6 out:1,2,bytes
wctomb_s 4 out:1,2,bytes
wiasWritePropBin 4 in:3,2,bytes
wiauRegGetStr# 4 out:2,&3,text-bytes
wiauStrC2C 3 in:0,2,narrow out:1,2,bytes
wiauStrC2W 3 in:0,2,bytes out:1,2,wide-bytes
wiauStrW2C 3 in:0,2,bytes out:1,2,narrow
wiauStrW2W 3 in:0,2,bytes out:1,2,wide-bytes
Compress 6 in:1,2,bytes out:3,4,bytes
GetConsoleAlias# 4 out:1,2,text-bytes
GetConsoleAliases# 3 out:0,1,text-bytes
GetConsoleAliasExes# 2 out:0,1,text-bytes
GetRegistryValueWithFallbackW 10 out:7,8,bytes
SCardGetCardTypeProviderName# 5 out:3,&4,text
SCardGetReaderDeviceInstanceId# 4 out:2,&3,text
SCardGetReaderIcon# 4 out:2,&3,bytes
SCardListCards# 6 out:4,&5,text
SCardListReaders# 4 out:2,&3,text
SCardListReadersWithDeviceInstanceId# 4 out:2,&3,text
SCardStatus# 7 out:1,&2,text out:5,&6,bytes
UpdateProcThreadAttribute 7 out:5,4,bytes
_mbccpy_s 4 out:0,1,bytes
_mbccpy_s_l 5 out:0,1,bytes
EngSort 4 out:0,1*2,bytes
qsort 4 out:0,1*2,bytes
qsort_s 5 out:0,1*2,bytes
`;
